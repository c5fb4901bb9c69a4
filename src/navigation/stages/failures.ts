import type { Stop, Visit } from '../screen/page.js'
import { isSignal } from './signals.js'

/**
 * Collects every error of a visit's guard and loaders, including those that are not shown because a route above failed
 * or redirected. Call it before the visit's loads are aborted. Returns a function that reports the errors.
 */
export function noteFailures(
  { stop, loads }: Visit,
  guardStop: Stop | undefined,
  report: (error: unknown) => void,
): () => void {
  const reported = new Set<unknown>()
  function reportOnce(error: unknown): void {
    if (isSignal(error) || reported.has(error)) return
    reported.add(error)
    report(error)
  }
  const errorsOf = (each: Stop | undefined): unknown[] => (each?.kind === 'error' ? [each.error] : [])
  const errors = [
    ...errorsOf(stop),
    ...loads.flatMap((load) => (load?.status === 'failed' ? [load.error] : [])),
    ...errorsOf(guardStop),
  ]
  for (const load of loads) {
    // A loader may have just rejected while its `status` is still `'running'`. Only then does its promise win this
    // race.
    if (load?.status === 'running') Promise.race([load.result, undefined]).catch(reportOnce)
  }
  return () => errors.forEach(reportOnce)
}
