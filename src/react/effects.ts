import { useEffect, useInsertionEffect, useLayoutEffect, useMemo } from 'react'

/** React 18 warns about layout effects on a server, where no effect runs anyway. */
export const useBeforePaint: typeof useLayoutEffect = (effect, dependencies) =>
  (typeof document === 'undefined' ? useEffect : useLayoutEffect)(effect, dependencies)

/**
 * Runs `start` before the first paint, and the function that it returns on unmounting. Unlike a layout effect it
 * goes on while a Suspense boundary hides the component. `start` must be stable, and its result must set no state.
 */
export function useLifetime(start: () => (() => void) | undefined): void {
  const life = useMemo(() => createLife(start), [start])
  useBeforePaint(life.begin, [life])
  // The insertion effect cleans up at once on unmount. `useEffect` is for StrictMode, and for React 18, which skips
  // that clean-up in a hidden tree.
  useInsertionEffect(() => life.end, [life])
  useEffect(() => life.end, [life])
}

function createLife(start: () => (() => void) | undefined): { begin(): void; end(): void } {
  let stop: (() => void) | undefined
  return {
    begin: () => void (stop ??= start()),
    end() {
      stop?.()
      stop = undefined
    },
  }
}
