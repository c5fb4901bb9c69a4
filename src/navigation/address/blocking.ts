import type { Entry } from './address.js'
import { placeOf } from '../chain.js'
import { toLocation } from './location.js'
import { publish } from '../stages/commit.js'
import { resolve } from '../stages/resolve.js'
import { arrive } from '../store.js'
import type { Interceptor, Place, Store } from '../types.js'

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
export interface Blocking extends Interceptor {
  readonly blockers: Set<Blocker>
  question: Question | undefined
}

/** How long the browser gets to undo a blocked Back, and how often it is asked. */
const RETURN_WAIT_MS = 500
const MAX_RETURNS = 4

export function blockingOf(store: Store): Blocking {
  return (store.interceptor ??= createBlocking(store)) as Blocking
}

/** Settles the question put to `blocker`, if there is one. */
export function answer(store: Store, blocker: Blocker, proceed: boolean): void {
  const blocking = blockingOf(store)
  const { question } = blocking
  if (question?.blocker !== blocker) return
  blocking.question = undefined
  if (proceed) question.proceed()
  publish(store)
}

export function blocksUnload({ page }: Store, { when }: Blocker): boolean {
  const to = { pathname: '', search: '', hash: '', state: null, key: '', name: null, params: {} }
  return typeof when === 'function' ? when({ from: placeOf(page), to }) : when
}

function blocks({ when }: Blocker, move: Move): boolean {
  const { from, to } = move
  // Moving to a fragment of this page loses nothing.
  return typeof when === 'function'
    ? when(move)
    : when && from.pathname + from.search !== to.pathname + to.search
}

// `history.block` is not used: it stops every navigation, forces the unload prompt and cannot be retried.
function createBlocking(store: Store): Blocking {
  const { address } = store
  /** The key of the entry that the blockers have agreed to. */
  let allowed: string | undefined
  /** The entry to return to, as it was when the browser left it. */
  let home = { index: 0, key: '' }
  let afterReturn: (() => void) | undefined
  let timer: ReturnType<typeof setTimeout> | undefined

  /** Puts the move to the first of `remaining` that blocks it. Returns whether any did. */
  function ask(remaining: Blocker[], move: Move, proceed: () => void): boolean {
    const index = remaining.findIndex((blocker) => blocking.blockers.has(blocker) && blocks(blocker, move))
    const blocker = remaining[index]
    const wasAsking = blocking.question
    blocking.question = blocker && {
      blocker,
      proceed() {
        if (!ask(remaining.slice(index + 1), move, proceed)) proceed()
      },
    }
    if (blocker || wasAsking) publish(store)
    return !!blocker
  }

  function askAll(location: Entry['location'], proceed: () => void): boolean {
    const move = { from: placeOf(store.page), to: placeOf(resolve(store.table, location)) }
    return ask([...blocking.blockers], move, proceed)
  }

  /** Sends the browser back to the router's entry. If it will not go, the router follows it instead. */
  function sendBack(tries: number, now: boolean): void {
    clearTimeout(timer)
    const entry = address.read()
    if (tries > MAX_RETURNS) {
      blocking.question = afterReturn = undefined
      return arrive(store, entry)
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

  const blocking: Blocking = {
    blockers: new Set(),
    question: undefined,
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
  return blocking
}
