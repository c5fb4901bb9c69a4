import type { Address } from './address.js'
import type { Entry } from './location.js'

/** How long the browser gets to return, and how often it is asked. */
const RETURN_WAIT_MS = 500
const MAX_RETURNS = 4

/**
 * Undoes a blocked Back or Forward, so that the address bar matches the page while the blocker asks. `onEnd` is called
 * once the browser is back, or with the entry that it is stuck on if it will not return.
 */
export function undoMove(address: Address, onEnd: (stuck?: Entry) => void): void {
  const { index } = address.entry
  const { key } = address.entry.location
  let timer: ReturnType<typeof setTimeout> | undefined

  function end(stuck?: Entry): void {
    clearTimeout(timer)
    address.detour = undefined
    if (!stuck) address.flush()
    onEnd(stuck)
  }

  function waitThenSend(tries: number): void {
    clearTimeout(timer)
    timer = setTimeout(send, RETURN_WAIT_MS, tries)
  }

  function send(tries: number): void {
    const entry = address.read()
    if (tries > MAX_RETURNS) return end(entry)
    waitThenSend(tries + 1)
    address.history.go(index - entry.index)
  }

  // Further moves may still be queued, so the browser is left to settle before it is sent back again.
  address.detour = ({ location }) => (location.key === key ? end() : waitThenSend(1))
  send(0)
}
