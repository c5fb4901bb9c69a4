import { RouteError } from '../../../core/errors.js'
import { record, type Params } from '../../../core/values.js'
import { toLocation, urlOf } from '../../address/location.js'
import { buildTarget } from '../../links/target.js'
import type { Store } from '../../router/store.js'
import { latestOf, type Origin } from '../../router/this-page.js'
import { checkState, visit } from '../../router/visit.js'
import { isWithin } from '../../screen/chain.js'
import { pageKey, type Page, type Visit } from '../../screen/page.js'
import { hasLeft } from '../../screen/scope.js'
import type { Extensions } from '../../stages/host.js'
import { resolve } from '../../stages/resolve.js'
import {
  isOver,
  newestNavigation,
  pageToChange,
  type Draft,
  type Sending,
  type SendOptions,
} from './draft.js'
import { watchJumps, withoutHash } from './jumps.js'
import { createOneEntry } from './one-entry.js'
import { sortChanges } from './typed-text.js'

/** The options of `useParamState` and of its setter. */
export interface ParamStateOptions extends SendOptions {
  /** Called with the error for a value that the URL cannot hold. Without `onInvalid`, the setter throws it. */
  onInvalid?: ((error: RouteError) => void) | undefined
}

type Changes = Readonly<Params> | ((before: Params) => Readonly<Params>)

/** The changes that `useParamState` has been given: at most one draft for the page, and one for a modal over it. */
export interface Drafts extends NonNullable<Extensions['drafts']> {
  /** What the hook for the route `name` shows in a tree for `page`. */
  shownFor(page: Page, name: string): Visit
  /** Changes the params of the page that a component was rendered for, unless the visitor has left that page. */
  change(origin: Origin, name: string, changes: Changes, options: ParamStateOptions): void
  /** React has rendered the changes so far. */
  rendered(): void
}

export function draftsOf(store: Store): Drafts {
  return (store.extensions.drafts ??= createDrafts(store)) as Drafts
}

function createDrafts(store: Store): Drafts {
  /** By whether it is for a modal. */
  const drafts = new Map<boolean, Draft>()
  const oneEntry = createOneEntry(store.address)
  const hasJumped = watchJumps(store)

  function review(): void {
    if (hasJumped()) takeFragment()
    for (const draft of drafts.values()) {
      if (!isOver(store, draft)) continue
      clearTimeout(draft.sending.timer)
      drafts.delete(draft.isModal)
      store.publish()
    }
  }
  store.subscribe(review)

  /** A click on a plain `<a href="#notes">` does not discard the page's draft. The draft gets that fragment. */
  function takeFragment(): void {
    const { request, over } = newestNavigation(store)!
    const before = drafts.get(!!over)
    if (!before) return
    const { stage, timer, options = {} } = before.sending
    const location = { ...before.visit.location, hash: request.location.hash }
    const isThere = withoutHash(location) === withoutHash(request.location)
    const debounce = stage === 'debounced' ? options.debounce : 0
    const sending: Sending = isThere
      ? { stage: 'sent' }
      : { stage: 'debounced', options: { ...options, debounce } }
    const draft = { ...before, visit: { ...before.visit, location }, after: request, sending }
    clearTimeout(timer)
    drafts.set(draft.isModal, draft)
    if (!isThere) dispatch(draft, urlOf(location))
  }

  /** Navigates to a draft's URL, after its `debounce` and any Back or Forward that is under way. */
  function dispatch({ isModal, sending }: Draft, path: string): void {
    const { debounce, ...options } = sending.options ?? {}
    const replace = oneEntry.join(options.replace)

    function send(): void {
      if (drafts.get(isModal)?.sending !== sending) return
      sending.stage = 'sent'
      const { navigation, screen } = store
      const isCovered = !isModal && !options.modal && (navigation ? navigation.over : screen.scene.overlay)
      // A modal covers the page, so the URL stays the modal's. Running the modal's navigation again loads the page
      // below with the change.
      if (isCovered && options.modal === undefined) store.revisit()
      else {
        const modal = options.modal ?? (isModal || (screen.scene.overlay && false))
        visit(store, { origin: '', path }, { ...options, modal, replace: replace() }, { kind: 'typing' })
      }
      review()
    }
    function onTime(): void {
      // Navigating now would close the dialog in which a blocker is asking about another navigation.
      if (debounce && store.extensions.blocking?.question)
        return void (sending.timer = setTimeout(onTime, debounce))
      sending.stage = 'queued'
      // A router that was unmounted during the debounce must not change the URL.
      if (store.isConnected || !debounce) store.moves.after(send)
      else drafts.delete(isModal)
    }
    if (debounce) sending.timer = setTimeout(onTime, debounce)
    else onTime()
  }

  /** Throws a `RouteError` for a value that the URL cannot hold. */
  function apply(page: Page, changes: Changes, options: ParamStateOptions): void {
    const { isModal, key } = page.stay
    const before = drafts.get(isModal)
    const from = latestOf({ store, page })
    const given = typeof changes === 'function' ? changes((before?.shown ?? from).params) : changes
    const { accepted, refused, typed } = sortChanges(from.route, given, before?.typed ?? record())
    const hasRefusal = Object.keys(refused).length > 0
    const { state = from.location.state, hash, scroll = hash === undefined ? false : undefined } = options
    const target = buildTarget(store, from, null, accepted, options)
    if (target.origin) return visit(store, target, options)
    checkState(options.state)
    const path = target.path + (hash === undefined ? from.location.hash : '')

    // If the only change is a text that its schema refuses, nothing new is sent, and the last valid change still is.
    const isSent = !hasRefusal || Object.keys(accepted).length > 0
    const next = isSent ? resolve(from.table, toLocation(path, state)) : from
    const sending: Sending = isSent
      ? { stage: 'debounced', options: { ...options, state, scroll } }
      : (before?.sending ?? { stage: 'sent' })
    const draft = {
      isModal,
      visit: next,
      typed,
      shown: { ...next, params: record(next.params, typed) },
      keys: new Set([...(before?.keys ?? [key]), pageKey(from), pageKey(next)]),
      after: newestNavigation(store)?.request,
      sending,
    }
    drafts.set(isModal, draft)
    if (isSent) {
      clearTimeout(before?.sending.timer)
      dispatch(draft, path)
    }
    store.publish()
    // Called only to throw the `RouteError` that says what the schema wants.
    if (hasRefusal) buildTarget(store, from, null, refused)
  }

  return {
    visitFor({ stay }, isDue) {
      const draft = drafts.get(stay.isModal)
      return draft?.keys.has(stay.key) && (!isDue || draft.sending.stage === 'sent') ? draft.visit : undefined
    },
    carry({ stay: { isModal, key } }, url) {
      const { request, visit: next, over } = store.heading ?? {}
      if (request?.url !== url || !next || !!over !== isModal) return
      clearTimeout(drafts.get(isModal)?.sending.timer)
      const keys = new Set([key, pageKey(next)])
      drafts.set(isModal, {
        isModal,
        visit: next,
        typed: record(),
        shown: next,
        keys,
        after: request,
        sending: { stage: 'sent' },
      })
      store.publish()
    },
    shownFor(page, name) {
      const shown = drafts.get(page.stay.isModal)?.shown
      return shown && isWithin(shown, name) && !hasLeft({ store, page }) ? shown : page
    },
    change(origin, name, changes, options) {
      store.address.sync()
      const page = pageToChange(origin, name)
      try {
        if (page) apply(page, changes, options)
      } catch (error) {
        // An unknown route or param is the programmer's mistake, not the visitor's.
        if (!options.onInvalid || !(error instanceof RouteError) || error.code.startsWith('UNKNOWN'))
          throw error
        options.onInvalid(error)
      }
    },
    rendered: oneEntry.end,
  }
}
