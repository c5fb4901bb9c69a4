import {
  createElement,
  Suspense,
  useContext,
  useMemo,
  useSyncExternalStore,
  type ComponentType,
  type ReactElement,
} from 'react'
import type { ErrorProps } from '../../core/definition.js'
import { RouteError } from '../../core/errors.js'
import { guardedPart, nearestFallback, retry, type Page, type Stop } from '../../navigation/index.js'
import { RenderedPage, usePage, useScope } from '../context.js'
import { useWatched } from '../watch.js'

const VIEW_FOR = {
  error: 'errorComponent',
  'not-found': 'notFoundComponent',
  pending: 'pendingComponent',
} as const

/** The nearest pending, not-found or error view for a route that is not being rendered. */
export function Fallback({ stop }: { stop: Stop }): ReactElement | null {
  const scope = useScope('<Outlet>')
  const { engine } = scope
  const page = usePage(scope)
  const { kind, depth, error } = stop
  const view = useWatched(engine, () => nearestFallback(engine, page, depth, VIEW_FOR[kind]))
  if (kind === 'error')
    return createElement((view ?? DefaultError) as ComponentType<ErrorProps>, {
      error,
      retry: () => retry(engine, page, stop),
    })
  if (kind === 'not-found') return createElement((view ?? DefaultNotFound) as ComponentType)
  return view ? <Pending page={page} view={view as ComponentType} /> : null
}

/**
 * While a route's guard runs, `pendingComponent` sees none of that route's params. If it asks for them, as with
 * `useRouteParams(name)`, it suspends.
 */
function Pending({ page, view: View }: { page: Page; view: ComponentType }): ReactElement {
  const rendered = useContext(RenderedPage)
  const part = useMemo(() => (page.guarded < page.chain.length ? guardedPart(page) : undefined), [page])
  return (
    <RenderedPage.Provider value={part ?? rendered}>
      <Suspense>
        <View />
      </Suspense>
    </RenderedPage.Provider>
  )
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
