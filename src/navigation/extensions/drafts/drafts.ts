import type { RouteLocation } from '../../core/definition.js'
import type { Params } from '../../core/values.js'
import { toLocation } from '../address/location.js'
import { isWithin } from '../screen/chain.js'
import { buildTarget } from '../links/target.js'
import { inPlaceOf, latestOf, visit } from '../router/navigate.js'
import type { NavigateOptions } from '../options.js'
import { isSamePage, type Navigation, type Page, type Visit } from '../screen/page.js'
import type { Extensions } from '../stages/host.js'
import { isRevisit } from '../stages/request.js'
import { resolve } from '../stages/resolve.js'
import type { Store } from '../router/store.js'

/** The options of `useParamState` and of its setter. */
export interface ParamStateOptions extends NavigateOptions {
  /** For how many milliseconds after the last change the address and loaders wait. Default 0. */
  debounce?: number | undefined
}

type Changes = Readonly<Params> | ((before: Params) => Readonly<Params>)

/** The params that have been set, for as long as the page has not caught up with them. */
export interface Drafts extends NonNullable<Extensions['drafts']> {
  /** A page's params, or those that have been set for it. */
  paramsOf(page: Page): Params
  /** Changes the params of a page, unless the route `name` has been left. */
  change(page: Page, name: string, changes: Changes, options: ParamStateOptions): void
}

export function draftsOf(store: Store): Drafts {
  return (store.extensions.drafts ??= createDrafts(store)) as Drafts
}

function createDrafts(store: Store): Drafts {
  let draft: Visit | undefined
  /** Whether the draft is for a modal's page, and not the one below it. */
  let isInModal = false
  let timer: ReturnType<typeof setTimeout> | undefined
  /** What the router had last been asked for when the draft was made. A restart keeps this very object. */
  let askedBefore: RouteLocation | undefined
  let unsubscribe: (() => void) | undefined

  const newest = (): Navigation | undefined => store.navigation ?? store.page.navigation

  function drop(): void {
    clearTimeout(timer)
    unsubscribe?.()
    draft = timer = unsubscribe = undefined
    store.publish()
  }

  /** Lets the page's own params count again once they have caught up, or will not. */
  function review(): void {
    if (!draft) return
    const request = newest()?.request
    const isUnderWay = store.heading?.request.kind === 'typing' || store.extensions.blocking?.question
    const isOvertaken =
      request && request.kind !== 'typing' && !isRevisit(request) && request.location !== askedBefore
    const page = isInModal ? store.page.modal : store.page
    if (isOvertaken || !page || !isFor(page, draft) || !(timer || isUnderWay)) drop()
  }

  return {
    get visit() {
      return draft
    },
    paramsOf: (page) =>
      (draft && isInModal === !!page.background && isFor(page, draft) ? draft : page).params,
    change(page, name, changes, { debounce, ...options }) {
      store.address.sync()
      const current = page.background ? store.page.modal : store.page
      const { navigation } = store
      if (!current || !isWithin(current, name)) return
      // After Back, the address has left the route although its page may still be on screen.
      if (navigation?.hasEntry && !navigation.background && !isWithin(navigation.visit, name)) return
      const from = latestOf({ store, page: current })
      const given = typeof changes === 'function' ? changes(from.params) : changes
      const target = buildTarget(store, from, null, given, options)

      function send(): void {
        // Going there now would close the dialog in which a blocker is asking about another navigation.
        timer = debounce && store.extensions.blocking?.question ? setTimeout(send, debounce) : undefined
        if (timer) return
        // A router that was unmounted meanwhile has no say in the address any more.
        if (store.isConnected || !debounce) visit(store, target, inPlaceOf(page, options), { kind: 'typing' })
        review()
      }
      clearTimeout(timer)
      draft = resolve(store.table, toLocation(target.path, options.state))
      isInModal = !!page.background
      askedBefore = newest()?.request.location
      unsubscribe ??= store.subscribe(review)
      if (debounce) timer = setTimeout(send, debounce)
      else send()
      store.publish()
    },
  }
}

function isFor(page: Visit, draft: Visit): boolean {
  return page.route?.name === draft.route?.name || isSamePage(page, draft)
}
