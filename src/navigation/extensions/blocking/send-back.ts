import { arrive } from '../../router/follow-history.js'
import type { Store } from '../../router/store.js'
import type { Entry } from '../../address/address.js'

/** Undoes a blocked Back or Forward, so that the address bar matches the page while the blocker asks the user. */
export interface SendBack {
  /** The browser has just left the router's entry. */
  start(): void
  /** The browser has moved again before returning to the router's entry, or has now returned. */
  follow(entry: Entry): void
  /** Runs `task` now, or else once the browser is back. */
  after(task: () => void): void
}

/** How long the browser gets to return, and how often it is asked. */
const RETURN_WAIT_MS = 500
const MAX_RETURNS = 4

/** If the browser will not return, `onGiveUp` is called and the router follows the browser instead. */
export function createSendBack(store: Store, onGiveUp: () => void): SendBack {
  const { address } = store
  /** The entry to return to, as it was when the browser left it. */
  let home = { index: 0, key: '' }
  let waiting: (() => void) | undefined
  let timer: ReturnType<typeof setTimeout> | undefined

  function send(tries: number, now: boolean): void {
    clearTimeout(timer)
    const entry = address.read()
    if (tries > MAX_RETURNS) {
      waiting = undefined
      onGiveUp()
      return arrive(store, entry)
    }
    address.isAway = true
    timer = setTimeout(() => send(tries + 1, true), RETURN_WAIT_MS)
    if (now) address.history.go(home.index - entry.index)
  }

  return {
    start() {
      home = { index: address.entry.index, key: address.entry.location.key }
      send(0, true)
    },
    follow({ location }) {
      // Further moves may still be queued, so the browser is left to settle before it is sent back again.
      if (location.key !== home.key) return send(0, false)
      clearTimeout(timer)
      address.isAway = false
      address.flush()
      const task = waiting
      waiting = undefined
      task?.()
    },
    after: (task) => void (address.isAway ? (waiting = task) : task()),
  }
}
