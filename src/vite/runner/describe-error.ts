import { show } from '../../core/errors.js'

/** An error's message, and the first place in its stack that is not Node's or Vite's. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return `it threw ${show(error)}`
  const place = [...(error.stack ?? '').matchAll(/^ +at (?:.*? \(|async )?(?:file:\/\/)?(.+):\d+:\d+\)?$/gm)]
    .map(([, file]) => file!)
    .find((file) => !/^(node|data):|node_modules\/(vite|rolldown)\//.test(file))
  const cause = error.cause instanceof Error ? `: ${error.cause.message}` : ''
  return error.message + cause + (place ? ` (in ${place})` : '')
}
