import { createElement, Suspense, useContext, useMemo, type ComponentType, type ReactElement } from 'react'
import { componentOf, rendersInParent } from '../navigation/chain.js'
import type { Page, Store } from '../navigation/types.js'
import { Boundary } from './boundary.js'
import { DepthContext, useBeforePaint, useStore, useWatched } from './context.js'
import { Fallback } from './fallback.js'

/** Renders the next matched route that has a component. */
export function Outlet(): ReactElement | null {
  const store = useStore('<Outlet>')
  const from = useContext(DepthContext)
  const page = useWatched(store, () => store.page)
  const { chain, stop } = page

  const end = endOf(page)
  let depth = from
  while (depth < end && !componentOf(store, chain[depth]!)) depth++
  const component = depth < end ? componentOf(store, chain[depth]!) : undefined
  // The same element each time, so that React leaves the component alone unless it reads what changed.
  const element = useMemo(() => component && createElement(component as ComponentType), [component])

  const content = element ?? (stop && depth === end && <Fallback store={store} page={page} stop={stop} />)
  if (!content) return null
  return (
    <Boundary key={chain[depth]?.name} store={store} page={page} depth={depth}>
      <DepthContext.Provider value={depth + 1}>
        <Suspense fallback={<Suspended store={store} page={page} depth={depth} />}>{content}</Suspense>
      </DepthContext.Provider>
    </Boundary>
  )
}

/** The depth at which routes stop rendering, and a fallback, if any, takes over. */
function endOf({ chain, stop }: Page): number {
  if (!stop) return chain.length
  const stopped = chain[stop.depth]
  return stopped && rendersInParent(stopped) ? stop.depth - 1 : stop.depth
}

/** The pending view of a component that suspends. Scrolling and focus wait until it is gone. */
function Suspended({ store, page, depth }: { store: Store; page: Page; depth: number }): ReactElement {
  useBeforePaint(() => holdEffects(store), [store])
  return <Fallback store={store} page={page} stop={{ kind: 'pending', depth }} />
}

function holdEffects(store: Store): () => void {
  store.suspended++
  return () => {
    store.suspended--
    // The content is shown later in this same commit.
    queueMicrotask(() => store.effects?.rendered(store.page))
  }
}
