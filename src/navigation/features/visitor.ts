// Whether the visitor has gone to another page during a save. What the save itself brings about does not count: a new
// user, a guard that then redirects, a modal that it closes.
import { listOf, type Page } from '../page/page.js'
import { identify } from '../page/records.js'
import type { PageRequest } from '../page/request.js'
import { resolve } from '../page/resolve.js'
import type { Engine } from '../state.js'

function isVisitors(request: PageRequest | undefined): boolean {
  return !!request && request.cause !== 'redirect' && !request.isAppsClose
}

/** Whether a request stays on the page, while an action's redirect to another page or record is loading. */
export function givesWay({ state, page, hooks, address }: Engine, request: PageRequest): boolean {
  const { navigation } = state
  if (navigation?.request.cause !== 'action' || request.cause === 'action') return false
  const to = resolve(state.table, request.location)
  const isModal = !!hooks.modals?.plan(request, to, address.entry).isModal
  const stays = isModal === page.isModal && identify(to, page, request).id === page.id
  // Asked without its request, so that a new record's id counts as another record, and is not lost.
  return stays && identify(navigation.to, page).id !== page.id
}

/**
 * Gives a function to call as a save starts from a tree for `page`. That gives another, which says whether the visitor
 * is still there, and not on the way to another page.
 */
export function watchVisitor(engine: Engine): (page: Page) => () => boolean {
  /** How often the visitor has changed the page, and the modal. */
  const moves = { base: 0, modal: 0 }
  let seen = engine.state.pages
  /** A page keeps its request through a reload, so only a request that is new has moved the visitor. */
  const known = new WeakSet(listOf(seen).flatMap(({ request }) => request ?? []))

  function follow(): void {
    const { pages } = engine.state
    const { request } = engine.page
    if (request && !known.has(request) && isVisitors(request))
      for (const layer of ['base', 'modal'] as const) if (pages[layer]?.id !== seen[layer]?.id) moves[layer]++
    if (request) known.add(request)
    seen = pages
  }
  engine.subscribe(follow)

  /** Whether Back is under way, a blocker is asking, or another page is loading. */
  function isLeaving(): boolean {
    const { address, page, state } = engine
    const { navigation } = state
    if (state.asking || (address.move && !address.move.why?.isAppsClose)) return true
    if (!navigation || !isVisitors(navigation.request)) return false
    return (
      !!navigation.isModal !== page.isModal ||
      identify(navigation.to, page, navigation.request).id !== page.id
    )
  }

  return ({ id }) => {
    follow()
    const start = { ...moves, wasThere: listOf(seen).some((page) => page.id === id), hadModal: !!seen.modal }
    return () => {
      follow()
      // A modal that has opened over the page and closed again has not left it.
      const isSameModal = moves.modal === start.modal || !(start.hadModal || seen.modal)
      return start.wasThere && moves.base === start.base && isSameModal && !isLeaving()
    }
  }
}
