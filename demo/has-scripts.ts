import { useSyncExternalStore } from 'react'

const neverChanges = (): (() => void) => () => {}

/** False in a prerendered file, which should not link to what only scripts can show. */
export function useHasScripts(): boolean {
  return useSyncExternalStore(
    neverChanges,
    () => true,
    () => false,
  )
}
