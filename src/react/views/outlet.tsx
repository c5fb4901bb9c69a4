import { createElement, Suspense, useContext, useMemo, type ComponentType, type ReactElement } from 'react'
import { nearestFallback, noteServerRender, slotOf } from '../../navigation/index.js'
import { Boundary } from './boundary.js'
import { DepthContext, TransitionsContext, usePage, useScope } from '../context.js'
import { useLifetime } from '../effects.js'
import { Fallback } from './fallback.js'

/** Renders the next matched route that has a component. */
export function Outlet(): ReactElement | null {
  const scope = useScope('<Outlet>')
  const { engine } = scope
  if (typeof document === 'undefined') noteServerRender()
  const page = usePage(scope)
  const usesTransitions = useContext(TransitionsContext)
  const { depth = 0, component, key, hasOwnPending } = slotOf(engine, page, useContext(DepthContext)) ?? {}
  const stop = component ? undefined : page.stop
  if (component) engine.rendered.add(depth)

  // A new Suspense boundary shows its fallback at once, even in a transition. An existing one keeps showing the old
  // page.
  const hasBoundary = !usesTransitions || !!nearestFallback(engine, page, depth, 'pendingComponent')
  const boundaryKey = !usesTransitions || hasOwnPending ? key : undefined

  // The same element each time, so that React leaves the component alone unless it reads what changed, and does
  // not give up on a boundary that has yet to hydrate.
  const element = useMemo(() => {
    const content = stop ? (
      <Fallback key={key} stop={stop} />
    ) : (
      component && createElement(component as ComponentType, { key })
    )
    return (
      <DepthContext.Provider value={depth + 1}>
        {hasBoundary ? (
          <Suspense key={boundaryKey} fallback={<Suspended depth={depth} />}>
            {content}
          </Suspense>
        ) : (
          content
        )}
      </DepthContext.Provider>
    )
  }, [component, stop, depth, key, hasBoundary, boundaryKey])

  return key ? (
    <Boundary engine={engine} page={page} depth={depth}>
      {element}
    </Boundary>
  ) : null
}

/** The pending view of a component that suspends. Scrolling and focus wait until it is gone. */
function Suspended({ depth }: { depth: number }): ReactElement {
  useLifetime(useScope('<Outlet>').engine.display.hold)
  return <Fallback stop={{ kind: 'pending', depth }} />
}
