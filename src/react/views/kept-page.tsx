import { useCallback, useContext, useInsertionEffect, type ReactElement } from 'react'
import { hasLeft, type Page, type Scope, type Engine } from '../../navigation/index.js'
import { DepthContext, RenderedPages } from '../context.js'
import { useLifetime } from '../effects.js'
import { valuesAround } from '../fibers.js'
import { useWatched } from '../watch.js'
import { Outlet } from './outlet.js'
import { PageScope } from './page-scope.js'

interface Props {
  readonly engine: Engine
  readonly page: Page
  /** The depth in the page's chain from which it is rendered. */
  readonly depth: number
}

/** A page as an element that the app may keep mounted after the page has been left, as for an exit animation. */
export function KeptPage({ engine, page, depth }: Props): ReactElement | null {
  useInsertionEffect(() => void Object.assign(engine.display, { isLeft }), [engine])
  const rendered = useContext(RenderedPages)
  const isForeign = useWatched(engine, () => page.user !== (rendered?.base ?? engine.state).user)
  // A page that was loaded or guarded under an earlier `contextKey` is removed at once, with no exit animation.
  const isRemoved =
    isForeign && (page.loads.length > 0 || page.chain.some(({ definition }) => definition.guard))
  useLifetime(
    useCallback(
      () => (isRemoved ? undefined : engine.cache.hold([...page.loads])),
      [engine, page, isRemoved],
    ),
  )
  if (isRemoved) return null
  return (
    <PageScope engine={engine} page={page} isKept>
      <DepthContext.Provider value={depth}>
        <Outlet />
      </DepthContext.Provider>
    </PageScope>
  )
}

/** Whether an element is part of a page that has been left, or is the app's wrapper around one. */
function isLeft(element: Element): boolean {
  const scope = valuesAround(element).find((value) => (value as Scope | undefined)?.isKept) as
    | Scope
    | undefined
  if (scope) return hasLeft(scope)
  return element.childElementCount > 0 && [...element.children].every(isLeft)
}
