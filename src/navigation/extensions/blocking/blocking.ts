import type { Entry } from '../../address/address.js'
import type { Store } from '../../router/store.js'
import type { Extensions } from '../../stages/host.js'
import { type Request } from '../../stages/request.js'
import { resolve } from '../../stages/resolve.js'
import { blocks, type Blocker, type Destination } from './blocker.js'
import { createSendBack } from './send-back.js'

/** A navigation that waits for an answer from `blocker`. */
interface Question {
  readonly blocker: Blocker
  readonly proceed: () => void
}

/** The blockers of one router. They are asked one at a time, so that only one dialog is open. */
export interface Blocking extends NonNullable<Extensions['blocking']> {
  readonly question: Question | undefined
  /** Returns a function that removes the blocker, and cancels any navigation that is waiting for its answer. */
  add(blocker: Blocker): () => void
  /** Lets the navigation that is waiting for `blocker` proceed, or cancels it. Does nothing if none is waiting. */
  answer(blocker: Blocker, proceed: boolean): void
  blocksUnload(blocker: Blocker): boolean
}

const UNLOAD_MS = 1000

export function blockingOf(store: Store): Blocking {
  return (store.extensions.blocking ??= createBlocking(store)) as Blocking
}

// `history.block` is not used: it stops every navigation, forces the unload prompt and cannot be retried.
function createBlocking(store: Store): Blocking {
  const { address, moves } = store
  const blockers = new Set<Blocker>()
  const sendBack = createSendBack(store, () => (question = undefined))
  let question: Question | undefined
  /** The key of the entry that the blockers have agreed to. */
  let allowed: string | undefined
  let isExempt = false
  /** The action whose redirect is taking the browser to another document. */
  let leavingFor: object | undefined

  /** Makes a navigation wait for the first of `remaining` that blocks it. Returns whether any did. */
  function ask(remaining: Blocker[], destination: Destination, proceed: () => void): boolean {
    const index = remaining.findIndex((blocker) => blockers.has(blocker) && blocks(blocker, destination))
    const blocker = remaining[index]
    const wasAsking = question
    question = blocker && {
      blocker,
      proceed() {
        if (!ask(remaining.slice(index + 1), destination, proceed)) proceed()
      },
    }
    if (blocker || wasAsking) store.publish()
    return !!blocker
  }

  function askAll(request: Request, entry: Entry, proceed: () => void): boolean {
    const visit = resolve(store.table, request.location)
    const isModal = !!store.extensions.modals?.isModal(request, visit, entry)
    const by = request.kind === 'visit' && request.by
    const asked = [...blockers].filter(({ except }) => !by || except !== by)
    return ask(asked, { visit, isModal }, proceed)
  }

  function answer(blocker: Blocker, proceed: boolean): void {
    const asked = question
    if (asked?.blocker !== blocker) return
    question = undefined
    if (proceed) asked.proceed()
    store.publish()
  }

  function exempt<T>(work: () => T): T {
    const before = isExempt
    isExempt = true
    try {
      return work()
    } finally {
      isExempt = before
    }
  }

  return {
    get question() {
      return question
    },
    add(blocker) {
      blockers.add(blocker)
      return () => {
        blockers.delete(blocker)
        // StrictMode adds it again at once.
        queueMicrotask(() => blockers.has(blocker) || answer(blocker, false))
      }
    },
    answer,
    exempt,
    blocksUnload: (blocker) =>
      (!blocker.except || blocker.except !== leavingFor) && blocks(blocker, undefined),
    leaveApp(by) {
      leavingFor = by
      // If the document has not unloaded by then, the action's redirect is no longer exempt.
      setTimeout(() => (leavingFor = undefined), UNLOAD_MS)
    },
    leave(request, proceed) {
      // A redirect is not the user leaving.
      const isFree =
        isExempt || request.kind === 'redirect' || (request.kind === 'visit' && request.isApproved)
      const { navigation } = store
      const mayBeGuards =
        request.kind === 'visit' &&
        !request.isClick &&
        !!navigation &&
        navigation.visit.guarded < navigation.visit.chain.length
      if (isFree || (mayBeGuards && navigation.hasEntry) || !askAll(request, address.entry, proceed))
        return false
      if (mayBeGuards) store.cancel()
      store.publish()
      return true
    },
    arrive(entry, request, move) {
      const { key } = entry.location
      if (address.isAway) {
        sendBack.follow(entry)
        return true
      }
      const wasAllowed = isExempt || move?.isApproved || key === allowed
      allowed = undefined
      // If the router's own history entry was replaced, there is no entry to go back to, so this cannot be blocked.
      if (wasAllowed || entry.index === address.entry.index) return false

      function moveAgain(): void {
        allowed = key
        const delta = entry.index - address.entry.index
        if (delta) moves.start({ ...move, delta, isApproved: true })
        else move?.onEnd?.(true)
      }
      // Set first, since a subscriber may answer before the browser has been sent back.
      address.isAway = true
      address.isAway = askAll(request, entry, () => sendBack.after(moveAgain))
      if (!address.isAway) return false
      sendBack.start()
      return true
    },
  }
}
