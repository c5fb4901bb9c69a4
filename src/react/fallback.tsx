import { createElement, type ComponentType, type ReactElement } from 'react'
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

function DefaultError({ error, retry: onRetry }: ErrorProps): ReactElement {
  return (
    <div role="alert">
      <h1>Something went wrong</h1>
      {/* A server keeps its errors to itself, so the client's text may differ from the HTML. */}
      <p suppressHydrationWarning>
        {(error instanceof RouteError ? `${error.code}: ` : '') +
          (error instanceof Error ? error.message : '')}
      </p>
      <button type="button" onClick={onRetry}>
        Try again
      </button>
    </div>
  )
}
