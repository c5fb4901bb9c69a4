// What `useParamState` does: its value changes at once, and the address and the loaders follow.
import { RouteError } from '../../core/errors.js'
import { record, type Params } from '../../core/values.js'
import { isSameDocument, toLocation, urlOf } from '../address/location.js'
import { buildTarget } from '../links/target.js'
import { checkState, goTo, prepare, startOver } from '../navigate.js'
import { isWithin, pageIn, pageKey, type Destination, type Page } from '../page/page.js'
import { identify } from '../page/records.js'
import { traitsOf, type Outcome, type PageRequest } from '../page/request.js'
import { resolve } from '../page/resolve.js'
import { markStale } from '../reload.js'
import { hasLeft, latestOf, type Here } from '../scope.js'
import { perEngine, type Engine } from '../state.js'
import {
  createOneEntry,
  isOver,
  newestNavigation,
  pageToChange,
  sortChanges,
  type Change,
  type Sending,
  type SendOptions,
} from './param-change.js'

/** The options of `useParamState` and of its setter. */
export interface ParamStateOptions extends SendOptions {
  /** Called with the error for a value that the URL cannot hold. Without `onInvalid`, the setter throws it. */
  onInvalid?: ((error: RouteError) => void) | undefined
}

type Given = Readonly<Params> | ((before: Params) => Readonly<Params>)

/** The changes that `useParamState` has been given: at most one change for the page, and one for a modal over it. */
export interface ParamChanges {
  /** What the hook for the route `name` shows in a tree for `page`. */
  shownFor(page: Page, name: string): Destination
  /** Changes the params of the page that a component was rendered for, unless the visitor has left that page. */
  set(here: Here, name: string, given: Given, options: ParamStateOptions): void
  /** React has rendered the changes so far. */
  rendered(): void
}

export const paramChangesOf = /* @__PURE__ */ perEngine((engine): ParamChanges => {
  /** By whether it is for a modal. */
  const changes = new Map<boolean, Change>()
  const oneEntry = createOneEntry(engine.address)
  /** The change that was last dropped, and the navigation that was under way then. */
  let overtaken: { readonly change: Change; readonly by: PageRequest | undefined } | undefined
  const hasJumped = watchJumps(engine)

  function review(): void {
    if (hasJumped()) takeFragment()
    for (const change of changes.values()) {
      if (followFailure(change) || !isOver(engine, change)) continue
      clearTimeout(change.sending.timer)
      changes.delete(change.isModal)
      overtaken = { change, by: engine.state.navigation?.request }
      engine.publish()
    }
  }
  engine.subscribe(review)

  /** A change that fails to load stays in its field, and is sent again with the next reload. Says whether it just was. */
  function followFailure(change: Change): boolean {
    const { sending, isModal, to } = change
    const { pages, version } = engine.state
    const page = pageIn(pages, isModal)
    const hasFailed =
      page?.failure && page.failure !== sending.earlierFailure && !isSameDocument(page.location, to.location)
    if (sending.stage === 'sent' && hasFailed && !engine.pending)
      Object.assign(sending, { stage: 'failed', failedAt: version })
    if (
      sending.stage !== 'failed' ||
      (sending.failedAt === version && page?.failure) ||
      isOver(engine, change)
    )
      return false
    const again: Change = {
      ...change,
      sending: { stage: 'debounced', options: { ...sending.options, debounce: 0 } },
    }
    changes.set(isModal, again)
    // The blockers have let it through once. They are asked again only if it would unmount the page.
    dispatch(again, urlOf(to.location), identify(to, page).id === page?.id)
    return true
  }

  /** A click on a plain `<a href="#notes">` does not discard the page's change. The change gets that fragment. */
  function takeFragment(): void {
    const { request, isModal } = newestNavigation(engine)
    const before = changes.get(!!isModal)
    if (!before || !request) return
    const { stage, timer, options = {} } = before.sending
    const location = { ...before.to.location, hash: request.location.hash }
    const isThere = isSameDocument(location, request.location)
    const debounce = stage === 'debounced' ? options.debounce : 0
    const sending: Sending = isThere
      ? { stage: 'sent' }
      : { stage: 'debounced', options: { ...options, debounce } }
    const change = { ...before, to: { ...before.to, location }, after: request, sending }
    clearTimeout(timer)
    changes.set(change.isModal, change)
    if (!isThere) dispatch(change, urlOf(location))
  }

  /** If a modal opens before a page's change has loaded, the page below it reloads with the change. */
  function keepBelow(outcome: Outcome, isModal: boolean): void {
    if (outcome === 'replaced' && !isModal) markStale(engine, () => false)
  }

  /** Navigates to a change's URL, after its `debounce` and any Back or Forward that is under way. */
  function dispatch({ isModal, sending }: Change, path: string, isApproved = false): void {
    const { debounce, ...options } = sending.options ?? {}
    const replace = oneEntry.join(options.replace)

    function onEnd(outcome: Outcome): void {
      if (outcome === 'failed') Object.assign(sending, { stage: 'failed', failedAt: engine.state.version })
      keepBelow(outcome, isModal)
    }
    function send(): void {
      if (changes.get(isModal)?.sending !== sending) return
      sending.stage = 'sent'
      const { navigation, pages } = engine.state
      sending.earlierFailure = pageIn(pages, isModal)?.failure
      const isCovered = !isModal && (navigation ? navigation.isModal : pages.modal)
      if (isCovered && options.modal === undefined) {
        // The URL stays that of the modal, and the page below reloads with the change.
        markStale(engine, () => false)
        startOver(engine)
      } else {
        // A modal that is still on screen, but closing, does not take the change of the page below.
        const keptInLayer = isModal || pages.modal ? isModal : undefined
        const modal = options.modal ?? keptInLayer
        goTo(
          engine,
          { origin: '', path },
          { ...options, modal, replace: replace() },
          { cause: 'typing', isApproved, onEnd },
        )
      }
      review()
    }
    function onTime(): void {
      // Navigating now would close the dialog in which a blocker is asking about another navigation, or call off
      // an action's redirect out of the app.
      if (debounce && (engine.state.asking || engine.state.leaving?.request.cause === 'action'))
        return void (sending.timer = setTimeout(onTime, debounce))
      sending.stage = 'queued'
      // A router that was unmounted during the debounce must not change the URL.
      if (engine.state.disconnect || !debounce) engine.address.after(send)
      else changes.delete(isModal)
    }
    if (debounce) sending.timer = setTimeout(onTime, debounce)
    else onTime()
  }

  /** Throws a `RouteError` for a value that the URL cannot hold. */
  function apply(page: Page, given: Given, options: ParamStateOptions): void {
    const { isModal, key } = page
    const before = changes.get(isModal)
    const from = latestOf({ engine, page })
    const values = typeof given === 'function' ? given((before?.shown ?? from).params) : given
    const { accepted, refused, typed } = sortChanges(from.route, values, before?.typed ?? record())
    const hasRefusal = Object.keys(refused).length > 0
    const { state = from.location.state, hash, scroll = hash === undefined ? false : undefined } = options
    const target = buildTarget(engine, from, null, accepted, options)
    if (target.origin) return goTo(engine, target, options)
    checkState(options.state)
    const path = target.path + (hash === undefined ? from.location.hash : '')

    // If the only change is a text that its schema refuses, nothing new is sent, and the last valid change still is.
    const isSent = !hasRefusal || Object.keys(accepted).length > 0
    const next = isSent ? resolve(from.table, toLocation(path, state)) : from
    const sending: Sending = isSent
      ? { stage: 'debounced', options: { ...options, state, scroll } }
      : (before?.sending ?? { stage: 'sent' })
    const change = {
      isModal,
      to: next,
      typed,
      shown: { ...next, params: record(next.params, typed) },
      keys: new Set([...(before?.keys ?? [key]), pageKey(from), pageKey(next)]),
      after: newestNavigation(engine).request,
      sending,
    }
    changes.set(isModal, change)
    if (isSent) {
      clearTimeout(before?.sending.timer)
      dispatch(change, path)
    }
    engine.publish()
    // Called only to throw the `RouteError` that says what the schema wants.
    if (hasRefusal) buildTarget(engine, from, null, refused)
  }

  engine.hooks.changedPage = ({ isModal, key }, isDue) => {
    const change = changes.get(isModal)
    return change?.keys.has(key) && (!isDue || change.sending.stage === 'sent') ? change.to : undefined
  }
  engine.hooks.dropChanges = () => changes.clear()
  // So that Back finds what was typed.
  engine.hooks.beforeWrite = (request) => {
    const { page, address } = engine
    const change = overtaken?.by === request ? overtaken.change : changes.get(page.isModal)
    // A link to this page takes the change along, and the page below a modal keeps it.
    if (!change?.keys.has(page.key) || change.isModal !== page.isModal || traitsOf(request).changesParams)
      return
    if (request.carriesChanges || (request.options.modal && !page.isModal)) return
    const { location } = change.to
    if (!isSameDocument(location, address.entry.location) && page.entry === address.entry)
      address.write(urlOf(location), location.state, true)
  }
  // The hook goes on showing the changes while the link's URL loads.
  engine.hooks.carry = ({ isModal, key }, target, options) => {
    const onEnd = (outcome: Outcome): void => keepBelow(outcome, isModal)
    goTo(engine, target, options, { cause: 'link', carriesChanges: true, onEnd })
    const { pending } = engine
    if (pending?.request.url !== target.path || !!pending.isModal !== isModal) return
    const { to, request } = pending
    clearTimeout(changes.get(isModal)?.sending.timer)
    const keys = new Set([key, pageKey(to)])
    changes.set(isModal, {
      isModal,
      to,
      typed: record(),
      shown: to,
      keys,
      after: request,
      sending: { stage: 'sent' },
    })
    engine.publish()
  }

  return {
    shownFor(page, name) {
      const shown = changes.get(page.isModal)?.shown
      return shown && isWithin(shown, name) && !hasLeft({ engine, page }) ? shown : page
    },
    set(here, name, given, options) {
      prepare(engine)
      const page = pageToChange(here, name)
      try {
        if (page) apply(page, given, options)
      } catch (error) {
        // An unknown route or param is the programmer's mistake, not the visitor's.
        if (!options.onInvalid || !(error instanceof RouteError) || error.code.startsWith('UNKNOWN'))
          throw error
        options.onInvalid(error)
      }
    },
    rendered: oneEntry.end,
  }
})

/**
 * Gives a function to call at each `publish`. It says whether the history has just moved by itself to a
 * fragment of the same URL, as after a click on a plain `<a href="#notes">`. Going Back does not count.
 */
function watchJumps(engine: Engine): () => boolean {
  const { address } = engine
  let last = { ...address.entry }
  return () => {
    const before = last
    const { index, location } = (last = { ...address.entry })
    const hasArrived = location !== before.location && newestNavigation(engine).request?.cause === 'history'
    return hasArrived && index >= before.index && isSameDocument(location, before.location)
  }
}
