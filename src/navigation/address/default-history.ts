import { createBrowserHistory, type History } from 'history'
import { RouteError } from '../../core/errors.js'
import { messageFor } from '../../core/messages/message.js'
import { labelEntry } from './window-entry.js'
import { hasWindow } from './location.js'

let shared: History | undefined

/** The window's history. Each `createBrowserHistory()` adds a listener for good, so all routers share one. */
export function defaultHistory(): History {
  if (!hasWindow()) throw new RouteError('NO_ROUTER', messageFor('No window and no history'))
  // Write the entry's index and key together. Otherwise `history` writes one and the router the other, and each write
  // takes milliseconds.
  if (!shared) labelEntry()
  return (shared ??= createBrowserHistory())
}
