// What `useBlocker` does. `history.block` is not used: it stops every navigation, forces the unload prompt and cannot be
// retried.
import type { Entry } from '../address/location.js'
import { undoMove } from '../address/undo.js'
import { attempt, drive, thenable, type Steps } from '../base/drive.js'
import type { Place } from '../base/options.js'
import { isInAppCode } from '../base/signals.js'
import { arrive } from '../lifecycle.js'
import { stopNavigation } from '../navigate.js'
import { isBeingGuarded, placeOf, type Destination } from '../page/page.js'
import { identify } from '../page/records.js'
import type { PageRequest } from '../page/request.js'
import { resolve } from '../page/resolve.js'
import { goOn } from '../reload.js'
import { hasLeft, type Scope } from '../scope.js'
import { perEngine, until } from '../state.js'

/** The `from` or `to` of a navigation that `useBlocker`'s function is asked about. */
export interface BlockedPlace extends Place {
  /** Whether this page is, or will be, open as a modal. */
  readonly modal: boolean
}

/**
 * Whether to block: always, never, or as a function decides for each navigation. When the document is about to unload,
 * `to` has an empty `pathname` and a `null` name.
 */
export type BlockWhen =
  | boolean
  | ((move: { readonly from: BlockedPlace; readonly to: BlockedPlace }) => boolean)

/** One use of `useBlocker`. */
export interface Blocker {
  when: BlockWhen
  /** The `save` of the action whose redirect it lets through. */
  except: object | undefined
  scope: Scope
  /** How many routes of its page are rendered around it. */
  depth: number
}

/** The blockers of one router. They are asked one at a time, so that only one dialog is open. */
export interface Blockers {
  /** Returns a function that removes the blocker, and cancels any navigation that is waiting for its answer. */
  add(blocker: Blocker): () => void
  /** Lets the navigation that is waiting for `blocker` proceed, or cancels it. Does nothing if none is waiting. */
  answer(blocker: Blocker, proceed: boolean): void
  blocksUnload(blocker: Blocker): boolean
}

/** Where a navigation leads. Absent when the document is about to unload. */
interface Goal {
  readonly to: Destination
  readonly isModal?: boolean | undefined
  /** Whether the blocker is known to be unmounted by it, whatever the URL. */
  readonly isLost?: boolean
}

const NOWHERE: Place = { pathname: '', search: '', hash: '', state: null, key: '', name: null, params: {} }

/** If the document has not unloaded this long after the router left, the browser asks again. */
const UNLOAD_MS = 1000

export const blockersOf = /* @__PURE__ */ perEngine((engine): Blockers => {
  const { address, hooks } = engine
  const blockers = new Set<Blocker>()
  /** Ends the question that is open, with its answer. */
  let reply: ((proceeds: boolean) => void) | undefined
  /** The controller of the navigation or reload that the question is about, if that has started already. */
  let askedFor: object | undefined
  /** The key of the entry that the blockers have agreed to. */
  let allowed: string | undefined
  /** The last request that they have agreed to. If it leads out of the app, the browser need not ask again. */
  let agreedTo: PageRequest | undefined

  /** Gives a function that finds the next blocker to object, of those that pass `isConcerned`. */
  function objectors(goal: Goal, isConcerned: (blocker: Blocker) => boolean): () => Blocker | undefined {
    const asked = new Set<Blocker>()
    return () =>
      [...blockers].find(
        (blocker) =>
          !asked.has(blocker) && asked.add(blocker) && isConcerned(blocker) && blocks(blocker, goal),
      )
  }

  /** The same for a request, when the history is on `entry`. A modal that opens or closes leaves the page below alone. */
  function objectorsTo(request: PageRequest, entry: Entry): () => Blocker | undefined {
    const to = resolve(engine.table, request.location)
    const plan = hooks.modals?.plan(request, to, entry)
    return objectors(
      { ...plan, to },
      (blocker) => !isExcepted(blocker, request) && (blocker.scope.page.isModal || !plan?.keepsBelow),
    )
  }

  /** Opens a blocker's question, or with none closes the one that is open. That one's navigation does not go on. */
  function setQuestion(asking?: Blocker, onAnswer?: typeof reply): void {
    const earlier = reply
    reply = onAnswer
    engine.set({ asking })
    earlier?.(false)
    if (asking || earlier) engine.publish()
  }

  /** Asks `first`, and then each blocker that `next` gives. Says whether they all agreed. */
  function* ask(first: Blocker | undefined, next: () => Blocker | undefined, owner?: object): Steps<boolean> {
    askedFor = owner
    if (!first) setQuestion()
    for (let blocker = first; blocker; blocker = next())
      if (!(yield thenable<boolean>((resume) => setQuestion(blocker, resume)))) return false
    return true
  }

  function answer(blocker: Blocker, proceeds: boolean): void {
    if (engine.state.asking !== blocker) return
    const resume = reply!
    reply = undefined
    engine.set({ asking: undefined })
    resume(proceeds)
    engine.publish()
  }

  hooks.beforeLeave = function* (request) {
    // A guard may refuse by calling `navigate()`. Before its first `await` that is known, and counts as a redirect.
    if (request.cause === 'redirect' || request.isApproved || isInAppCode()) return true
    // Later it is not known. So a page whose guard is running does not open, unless there is no old page to stay on.
    const { navigation } = engine.state
    const mayBeGuards = request.cause === 'navigate' && navigation && isBeingGuarded(navigation.to)
    if (mayBeGuards && navigation.hasEntry) return true

    const next = objectorsTo(request, address.entry)
    const first = next()
    if (first && mayBeGuards) {
      stopNavigation(engine)
      goOn(engine)
    }
    const hasAgreed = yield* ask(first, next)
    // The page below a modal is asked only if the modal redirects.
    if (hasAgreed && (!request.options.modal || resolve(engine.table, request.location).isExternal))
      agreedTo = request
    return hasAgreed
  }

  hooks.beforeLoss = function* ({ to, request, controller }, layer) {
    // The visitor may be answering about a later navigation, which would make this one moot.
    yield until(engine, () => !engine.state.asking)
    const isModal = layer === 'modal'
    const next = objectors(
      { to, isLost: true },
      (blocker) => !isExcepted(blocker, request) && blocker.scope.page.isModal === isModal,
    )
    const first = next()
    if (!first) return true
    // The question is moot once something else has taken over.
    controller.signal.addEventListener('abort', () =>
      queueMicrotask(() => askedFor === controller && setQuestion()),
    )
    const hasAgreed = yield* ask(first, next, controller)
    if (hasAgreed && !isModal) agreedTo = request
    return hasAgreed
  }

  hooks.blocksMove = (entry, request, move) => {
    const { key } = entry.location
    const isAllowed = isInAppCode() || move?.isApproved || key === allowed
    allowed = undefined
    // If the router's own history entry was replaced, there is no entry to go back to, so this cannot be blocked.
    if (isAllowed || entry.index === address.entry.index) return false
    const next = objectorsTo(request, entry)
    const first = next()
    if (!first) return (setQuestion(), false)

    const controller = new AbortController()
    let onReturn: (() => void) | undefined
    undoMove(address, (stuck) => {
      if (!stuck) return onReturn?.()
      // The browser will not return, so the router follows it.
      controller.abort()
      setQuestion()
      arrive(engine, stuck)
    })
    function* askAndRepeat(): Steps {
      if (!(yield* ask(first, next))) return
      yield address.detour && thenable((resume) => (onReturn = resume))
      allowed = key
      const delta = entry.index - address.entry.index
      if (delta) address.go({ ...move, delta, isApproved: true })
      else move?.onEnd?.(true)
    }
    drive(askAndRepeat(), controller.signal)
    return true
  }

  return {
    answer,
    add(blocker) {
      blockers.add(blocker)
      return () => {
        blockers.delete(blocker)
        // StrictMode adds it again at once.
        queueMicrotask(() => blockers.has(blocker) || answer(blocker, false))
      }
    },
    blocksUnload(blocker) {
      const { request, time = 0 } = engine.state.leaving ?? {}
      const hasAgreed = request && (request === agreedTo || isExcepted(blocker, request))
      const isLetThrough = hasAgreed && Date.now() - time < UNLOAD_MS
      return !isLetThrough && blocks(blocker, undefined)
    },
  }
})

function isExcepted({ except }: Blocker, { by }: PageRequest): boolean {
  return !!by && by === except
}

/** Whether a blocker objects to going from where the router is to `goal`. */
function blocks(blocker: Blocker, goal: Goal | undefined): boolean {
  const { when, scope } = blocker
  const { page, report } = scope.engine
  if (!when || hasLeft(scope)) return false
  const from = { ...placeOf(page), modal: page.isModal }
  const to = { ...(goal ? placeOf(goal.to) : NOWHERE), modal: !!goal?.isModal }
  // A function that throws cannot say that leaving is safe, so the user is asked.
  if (typeof when === 'function') return attempt(() => !!when({ from, to }), report) ?? true
  if (goal?.isLost || from.pathname + from.search !== to.pathname + to.search) return true
  // Moving to a fragment of this page loses nothing, but a modal that becomes a full page does.
  return from.modal && !to.modal && !survives(blocker, goal!.to)
}

/** Whether a blocker's component stays mounted when the open modal becomes the full page `next`. */
function survives({ scope: { page, isKept }, depth }: Blocker, next: Destination): boolean {
  if (isKept) return false
  return depth === 0 || page.mounts[depth - 1] === identify(next, page).mounts[depth - 1]
}
