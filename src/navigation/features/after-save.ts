// Where the router goes after a save: to its redirect if the visitor has stayed, or else to fresh data for the page.
import { toLocation } from '../address/location.js'
import { attempt } from '../base/drive.js'
import type { Redirection } from '../base/signals.js'
import { stayInApp } from '../commit.js'
import { bringUpToDate, goTo, prepare } from '../navigate.js'
import { targetOf } from '../open.js'
import { listOf, type Opening, type Page } from '../page/page.js'
import { gainsRecord, identify } from '../page/records.js'
import type { Outcome, PageRequest } from '../page/request.js'
import { resolve } from '../page/resolve.js'
import { catchUp, stopReload } from '../reload.js'
import { until, type Engine } from '../state.js'

/** What following a redirect needs to know of the call that has returned it. */
export interface Saved {
  readonly save: object
  readonly page: Page
  readonly replace?: boolean | undefined
  /** Whether the visitor is still on the page that it was made from. */
  readonly hasStayed: () => boolean
  /** Whether its hook has sent no later call. */
  readonly isLastSent: () => boolean
  /** Set while its redirect to its own page has failed to load: whether that has a new id, and the way to try again. */
  owed?: { readonly hasNewId: boolean; retry(): void } | undefined
}

/** How long the browser gets to leave after a redirect out of the app. After a download it never does. */
const LEAVING_MS = 10_000

/** Goes where a call has redirected to. Throws a `RouteError` if that href cannot be built. */
export function followRedirect(engine: Engine, call: Saved, redirection: Redirection): true {
  const { save, replace } = call
  prepare(engine)
  const target = targetOf(engine, engine.page, redirection)
  function onEnd(outcome: Outcome): void {
    if (outcome === 'failed') owe(engine, call, redirection, target.path)
    if (outcome === 'blocked') reloadInPlace(engine)
    if (outcome !== 'elsewhere') return
    // Nothing loads while the browser is leaving, so the call stays pending.
    const { leaving } = engine.state
    stopReload(engine)
    setTimeout(() => {
      if (engine.state.leaving === leaving) stayInApp(engine)
      reloadInPlace(engine)
    }, LEAVING_MS)
  }
  goTo(engine, target, { replace: replace || undefined }, { cause: 'action', by: save, onEnd })
  return true
}

/** A redirect to the same page has failed to load, so the page has stayed. It is tried again with the next reload. */
function owe(engine: Engine, call: Saved, redirection: Redirection, path: string): void {
  const { version, table } = engine.state
  const { request } = engine.page
  const hasNewId = gainsRecord(call.page, { ...resolve(table, toLocation(path, null)), id: call.page.id })
  function retry(): void {
    if (call.owed?.retry !== retry) return
    call.owed = undefined
    const { page, state, hooks } = engine
    // A later change of the page's params wins, unless a new record would lose its id.
    const isChanged = (state.navigation ?? page).request !== request || hooks.changedPage?.(page)
    if (call.isLastSent() && call.hasStayed() && (hasNewId || !isChanged))
      attempt(() => followRedirect(engine, call, redirection), engine.report)
  }
  call.owed = { hasNewId, retry }
  until(engine, () => engine.state.version > version)!.then(retry)
}

/** Loads what is stale, after any Back that is under way. */
export function reloadInPlace(engine: Engine, mayRestart?: boolean): void {
  engine.address.after(() => {
    if (!engine.state.disconnect) engine.publish()
    else if (mayRestart) bringUpToDate(engine)
    else catchUp(engine)
  })
}

/** What a save itself brings about does not count as leaving: a new user, a guard that then redirects, a modal that it closes. */
function isVisitors(request: PageRequest | undefined): boolean {
  return !!request && request.cause !== 'redirect' && !request.isAppsClose
}

function staysOn(page: Page, { to, request, isModal }: Pick<Opening, 'to' | 'request' | 'isModal'>): boolean {
  return !!isModal === page.isModal && identify(to, page, request).id === page.id
}

/** Whether a request stays on the page, while an action's redirect to another page or record is loading. */
export function givesWay({ state, page, hooks, address }: Engine, request: PageRequest): boolean {
  const { navigation } = state
  if (navigation?.request.cause !== 'action' || request.cause === 'action') return false
  const to = resolve(state.table, request.location)
  const stays = staysOn(page, { to, request, ...hooks.modals?.plan(request, to, address.entry) })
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
    return !!navigation && isVisitors(navigation.request) && !staysOn(page, navigation)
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
