import type { Entry } from '../../address/address.js'
import type { Store } from '../../router/store.js'
import type { Navigation } from '../../screen/page.js'
import type { Extensions } from '../../stages/host.js'
import { isRevisit, type Request } from '../../stages/request.js'
import { resolve } from '../../stages/resolve.js'
import { unlessSignal } from '../../stages/signals.js'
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
  /** Returns the way to take the blocker out again, which also drops a question put to it. */
  add(blocker: Blocker): () => void
  /** Settles the question put to `blocker`, if there is one. */
  answer(blocker: Blocker, proceed: boolean): void
  blocksUnload(blocker: Blocker): boolean
}

export function blockingOf(store: Store): Blocking {
  return (store.extensions.blocking ??= createBlocking(store)) as Blocking
}

// `history.block` is not used: it stops every navigation, forces the unload prompt and cannot be retried.
function createBlocking(store: Store): Blocking {
  const { address, moves } = store
  const blockers = new Set<Blocker>()
  const sendBack = createSendBack(store, () => (question = undefined))
  let question: Question | undefined
  /** The last navigation that was held up, and the way to let it through without asking. */
  let held: { readonly route: string | undefined; readonly proceed: () => void } | undefined
  /** The key of the entry that the blockers have agreed to. */
  let allowed: string | undefined
  let isExempt = false

  /** Puts a navigation to the first of `remaining` that blocks it. Returns whether any did. */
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
    const isHeld = ask([...blockers], { visit, isModal }, proceed)
    if (isHeld && request.kind !== 'typing') held = { route: visit.route?.name, proceed }
    return isHeld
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

  /**
   * A guard may refuse by calling `navigate()`. After an `await` that looks just like a click, so a blocker holds it
   * up, and the guard seems to have passed. So such a guard is run again. If it asks for the same route, it refuses.
   */
  function* runGuard(navigation: Navigation, guard: () => unknown): Generator<unknown, unknown, unknown> {
    for (let suspect: typeof held; ; suspect = held) {
      const before = held
      const result = unlessSignal(yield exempt(guard))
      yield moves.ending
      if (held === before) return result
      if (suspect && suspect.route === held!.route) yield refuse(navigation)
    }
  }

  /** Ends a navigation that its guard has refused. The visitor stays with the question, unless there is no page to stay on. */
  function refuse({ hasEntry, request }: Navigation): void {
    const { stop, session } = store.page
    const canStay = !hasEntry || (isRevisit(request) && stop?.kind !== 'pending' && session === store.session)
    store.cancel()
    if (!canStay) {
      question = undefined
      held!.proceed()
    }
    store.publish()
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
    runGuard,
    blocksUnload: (blocker) => blocks(blocker, undefined),
    leave(request, proceed) {
      // A redirect is not the user leaving.
      const isFree =
        isExempt || request.kind === 'redirect' || (request.kind === 'visit' && request.isApproved)
      return !isFree && askAll(request, address.entry, proceed)
    },
    arrive(entry, request, move) {
      const { key } = entry.location
      if (address.isAway) {
        sendBack.follow(entry)
        return true
      }
      const wasAllowed = isExempt || move?.isApproved || key === allowed
      allowed = undefined
      // An entry that took the place of ours cannot be undone.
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
