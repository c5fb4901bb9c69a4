import { useContext, useInsertionEffect, type ReactElement } from 'react'
import { hasLeft, type Page, type Scope, type Store } from '../../navigation/index.js'
import { DepthContext, RenderedScene } from '../context.js'
import { valuesAround } from '../fibers.js'
import { useWatched } from '../watch.js'
import { Outlet } from './outlet.js'
import { PageScope } from './page-scope.js'

interface Props {
  readonly store: Store
  readonly page: Page
  /** The depth in the page's chain from which it is rendered. */
  readonly depth: number
}

/** A page as an element that the app may keep mounted after the page has been left, as for an exit animation. */
export function KeptPage({ store, page, depth }: Props): ReactElement | null {
  useInsertionEffect(() => void Object.assign(store.extensions, { isLeft }), [store])
  const rendered = useContext(RenderedScene)
  const isForeign = useWatched(store, () => page.session !== (rendered?.base ?? store).session)
  // A page that was loaded or guarded under an earlier `contextKey` is removed at once, with no exit animation.
  if (isForeign && (page.loads.length > 0 || page.chain.some(({ definition }) => definition.guard)))
    return null
  return (
    <PageScope store={store} page={page} isKept>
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
