import type { Stop, Visit } from '../screen/page.js'
import { isSignal } from './signals.js'

/**
 * Takes note of each error of a visit's guard and loaders, including those that a failure or redirect further up
 * has made beside the point. Call it before the visit's loads are aborted. Returns the way to report the errors.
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
    // A loader may have failed a moment ago without our having heard. Only then does its promise win this race.
    if (load?.status === 'running') Promise.race([load.result, undefined]).catch(reportOnce)
  }
  return () => errors.forEach(reportOnce)
}
