import { useEffect, useInsertionEffect, useLayoutEffect, useMemo, version } from 'react'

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

/** Before React 19.2, which brought `<Activity>`, a tree that is hidden as it unmounts skips its insertion effects. */
const SKIPS_CLEAN_UP = /* @__PURE__ */ /^(18|19\.[01])\./.test(version)

/** Like `useLifetime`, but it also goes on while `<Activity>` hides the component. */
export function useUntilUnmount(start: () => (() => void) | undefined): void {
  const life = useMemo(() => createLife(start), [start])
  useInsertionEffect(() => (life.begin(), life.end), [life])
  useBeforePaint(life.begin, [life])
  useEffect(() => (SKIPS_CLEAN_UP ? life.end : undefined), [life])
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
