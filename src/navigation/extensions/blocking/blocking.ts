import type { Entry } from '../address/address.js'
import { toLocation } from '../address/location.js'
import type { Place } from '../options.js'
import { placeOf, topOf } from '../screen/page.js'
import { attempt } from '../report.js'
import type { Extensions } from '../stages/host.js'
import { resolve } from '../stages/resolve.js'
import type { Store } from '../router/store.js'

/** A navigation that a blocker is asked about. When the document is about to unload, `to` is empty. */
export interface Move {
  readonly from: Place
  readonly to: Place
}

/** Whether to block: always, never, or depending on the move. */
export type BlockWhen = boolean | ((move: Move) => boolean)

export interface Blocker {
  when: BlockWhen
}

/** A move that waits for an answer from `blocker`. */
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

/** How long the browser gets to undo a blocked Back, and how often it is asked. */
const RETURN_WAIT_MS = 500
const MAX_RETURNS = 4

const NOWHERE: Place = { pathname: '', search: '', hash: '', state: null, key: '', name: null, params: {} }

export function blockingOf(store: Store): Blocking {
  return (store.extensions.blocking ??= createBlocking(store)) as Blocking
}

// `history.block` is not used: it stops every navigation, forces the unload prompt and cannot be retried.
function createBlocking(store: Store): Blocking {
  const { address } = store
  const blockers = new Set<Blocker>()
  let question: Question | undefined
  /** The key of the entry that the blockers have agreed to. */
  let allowed: string | undefined
  /** The entry to return to, as it was when the browser left it. */
  let home = { index: 0, key: '' }
  let afterReturn: (() => void) | undefined
  let timer: ReturnType<typeof setTimeout> | undefined

  function blocks({ when }: Blocker, move: Move): boolean {
    const { from, to } = move
    // A function that throws cannot say that leaving is safe, so the user is asked.
    if (typeof when === 'function') return attempt(() => !!when(move), store.report) ?? true
    // Moving to a fragment of this page loses nothing.
    return when && from.pathname + from.search !== to.pathname + to.search
  }

  /** Puts the move to the first of `remaining` that blocks it. Returns whether any did. */
  function ask(remaining: Blocker[], move: Move, proceed: () => void): boolean {
    const index = remaining.findIndex((blocker) => blockers.has(blocker) && blocks(blocker, move))
    const blocker = remaining[index]
    const wasAsking = question
    question = blocker && {
      blocker,
      proceed() {
        if (!ask(remaining.slice(index + 1), move, proceed)) proceed()
      },
    }
    if (blocker || wasAsking) store.publish()
    return !!blocker
  }

  function answer(blocker: Blocker, proceed: boolean): void {
    const asked = question
    if (asked?.blocker !== blocker) return
    question = undefined
    if (proceed) asked.proceed()
    store.publish()
  }

  function askAll(location: Entry['location'], proceed: () => void): boolean {
    const move = { from: placeOf(topOf(store.page)), to: placeOf(resolve(store.table, location)) }
    return ask([...blockers], move, proceed)
  }

  /** Sends the browser back to the router's entry. If it will not go, the router follows it instead. */
  function sendBack(tries: number, now: boolean): void {
    clearTimeout(timer)
    const entry = address.read()
    if (tries > MAX_RETURNS) {
      question = afterReturn = undefined
      return store.arrive(entry)
    }
    address.isAway = true
    timer = setTimeout(() => sendBack(tries + 1, true), RETURN_WAIT_MS)
    if (now) address.history.go(home.index - entry.index)
  }

  function hasReturned(): void {
    clearTimeout(timer)
    address.isAway = false
    address.flush()
    const next = afterReturn
    afterReturn = undefined
    next?.()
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
    blocksUnload: (blocker) => blocks(blocker, { from: placeOf(topOf(store.page)), to: NOWHERE }),
    leave: (url, state, proceed) => askAll(toLocation(url, state), proceed),
    arrive(entry) {
      const { key } = entry.location
      if (address.isAway) {
        // Further moves may still be queued, so the browser is left to settle before it is sent back again.
        if (key === home.key) hasReturned()
        else sendBack(0, false)
        return true
      }
      const wasAllowed = key === allowed
      allowed = undefined
      // An entry that took the place of ours cannot be undone.
      if (wasAllowed || entry.index === address.entry.index) return false

      function proceed(): void {
        if (address.isAway) return void (afterReturn = proceed)
        allowed = key
        if (entry.index !== address.entry.index) address.history.go(entry.index - address.entry.index)
      }
      home = { index: address.entry.index, key: address.entry.location.key }
      // Set first, since a subscriber may answer before the browser has been sent back.
      address.isAway = true
      address.isAway = askAll(entry.location, proceed)
      if (!address.isAway) return false
      sendBack(0, true)
      return true
    },
  }
}
