import { stripVTControlCharacters } from 'node:util'
import { show } from '../../core/errors.js'

/** An error's message, and the first place in its stack that is not Node's or Vite's. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return `it threw ${show(error)}`
  const place = [...(error.stack ?? '').matchAll(/^ +at (?:.*? \(|async )?(?:file:\/\/)?(.+):\d+:\d+\)?$/gm)]
    .map(([, file]) => file!)
    .find((file) => !/^(node|data):|node_modules\/(vite|rolldown|rollup|pathpair|\.vite-temp)\//.test(file))
  const cause = error.cause instanceof Error ? `: ${error.cause.message}` : ''
  // A package for Node may look for files beside its own, which are not beside the bundle.
  const isUnbundled = /__dirname|__filename|\.vite-temp|\.node\b|Cannot find module|dynamically require/.test(
    error.message,
  )
  const mend = isUnbundled ? `\nIf a package cannot be bundled, name it in Vite's ssr.external.` : ''
  return stripVTControlCharacters(error.message + cause) + (place ? ` (in ${place})` : '') + mend
}

/** Whether an error is a `BAD_ROUTE`. It goes by the code, since the built app has its own copy of the class. */
export function isBadRoute(error: unknown): error is Error {
  return (error as { code?: unknown } | null)?.code === 'BAD_ROUTE'
}
