import { createElement, useSyncExternalStore, type ComponentType, type ReactElement } from 'react'
import type { ErrorProps } from '../core/definition.js'
import { RouteError } from '../core/errors.js'
import { nearestFallback } from '../navigation/chain.js'
import { retry } from '../navigation/navigate.js'
import type { Page, Stop, Store } from '../navigation/types.js'

/** The nearest pending, not-found or error view for a route that is not being rendered. */
export function Fallback({
  store,
  page,
  stop,
}: {
  store: Store
  page: Page
  stop: Stop
}): ReactElement | null {
  const { kind, depth, error } = stop
  if (kind === 'error') {
    const view = nearestFallback(store, page, depth, 'errorComponent') ?? DefaultError
    return createElement(view as ComponentType<ErrorProps>, { error, retry: () => retry(store, depth) })
  }
  const view =
    kind === 'pending'
      ? nearestFallback(store, page, depth, 'pendingComponent')
      : (nearestFallback(store, page, depth, 'notFoundComponent') ?? DefaultNotFound)
  return view ? createElement(view as ComponentType) : null
}

function DefaultNotFound(): ReactElement {
  return <h1>Page not found</h1>
}

const neverChanges = (): (() => void) => () => {}

function DefaultError({ error, retry: onRetry }: ErrorProps): ReactElement {
  // A server's error messages are not for its visitors.
  const inBrowser = useSyncExternalStore(
    neverChanges,
    () => true,
    () => false,
  )
  return (
    <div role="alert">
      <h1>Something went wrong</h1>
      {inBrowser && error instanceof Error && (
        <p>{error instanceof RouteError ? `${error.code}: ${error.message}` : error.message}</p>
      )}
      <button type="button" onClick={onRetry}>
        Try again
      </button>
    </div>
  )
}
