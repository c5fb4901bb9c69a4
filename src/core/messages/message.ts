import { show } from '../errors.js'
import { FULL_MESSAGES } from './full-messages.js'

type Messages = typeof FULL_MESSAGES
type Writers = Record<string, (...details: never) => string>

let forTools: Writers | undefined

/** For our own tools. They report mistakes to a programmer, also where `NODE_ENV` says production, as in a build. */
export function keepFullMessages(): void {
  forTools = FULL_MESSAGES
}

/** The words for a programmer's mistake: the cause and the fix, or in production only a few. */
export function messageFor<Mistake extends keyof Messages>(
  mistake: Mistake,
  ...details: Parameters<Messages[Mistake]>
): string {
  let writers = forTools
  try {
    // Bundlers replace this very expression, and then drop the full messages.
    if (process.env.NODE_ENV !== 'production') writers = FULL_MESSAGES
  } catch {
    // With no bundler and no `process`, this is production.
  }
  if (writers) return writers[mistake]!(...(details as never))
  return details.length > 0 ? `${mistake} ${show(details[0])}` : mistake
}
