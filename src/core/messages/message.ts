import { show } from '../errors.js'
import * as malformed from './malformed.js'
import { FULL_MESSAGES } from './full-messages.js'

type Messages = typeof FULL_MESSAGES
type Writers = Record<string, (...details: never) => string>

/** What a production bundle leaves out. */
const DEVELOPMENT = { checks: malformed, messages: FULL_MESSAGES as Writers }

let forTools: typeof DEVELOPMENT | undefined

/** For our own tools. They report mistakes to a programmer, also where `NODE_ENV` says production, as in a build. */
export function keepFullMessages(): void {
  forTools = DEVELOPMENT
}

/** The checks and the full messages, or nothing in production. Reading `process.env` is slow, so a caller that knows can say. */
export function development(isProduction?: boolean): typeof DEVELOPMENT | undefined {
  try {
    // Bundlers replace this very expression, and then drop all that it guards. A test of `typeof process`
    // would also silence a dev server, which replaces the expression and defines no `process`.
    if (!isProduction && process.env.NODE_ENV !== 'production') return DEVELOPMENT
  } catch {
    // With no bundler and no `process`, this is production.
  }
  return forTools
}

/** The words for a programmer's mistake: the cause and the fix, or in production only a few. */
export function messageFor<Mistake extends keyof Messages>(
  mistake: Mistake,
  ...details: Parameters<Messages[Mistake]>
): string {
  const write = development()?.messages[mistake]
  if (write) return write(...(details as never))
  return details.length > 0 ? `${mistake} ${show(details[0])}` : mistake
}
