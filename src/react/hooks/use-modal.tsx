import { useCallback, useEffect, useMemo, type ReactElement } from 'react'
import { modalsOf, ownViewDepth } from '../../navigation/index.js'
import { DepthContext, useFromPage, useScope } from '../context.js'
import { useLifetime } from '../effects.js'
import { Outlet } from '../views/outlet.js'
import { PageScope } from '../views/page-scope.js'

/** What `useModal` returns while a modal is open. */
export interface ModalState {
  /** The route's own component, for the app's dialog. Inside that component it is `null`. */
  readonly element: ReactElement | null
  /** Returns to the page below. */
  readonly close: () => void
}

/** The route that a link or navigation with `modal` has opened over this page, or `null`. */
export function useModal(): ModalState | null {
  const scope = useScope('useModal()')
  const { store } = scope
  const modals = modalsOf(store)
  const page = useFromPage(scope, ({ modal }) => modal)
  const isInside = useFromPage(scope, ({ background }) => !!background)
  useLifetime(useCallback(() => (isInside ? undefined : modals.addHost()), [modals, isInside]))
  // A dialog that is unmounted, as by Back, restores no focus, and nor does a library's that has no trigger of its own.
  useEffect(() => {
    if (!page && !isInside) modals.restoreFocus()
  }, [modals, page, isInside])

  return useMemo(() => {
    if (!page) return isInside ? { element: null, close: modals.close } : null
    const element = (
      <PageScope store={store} page={page}>
        <DepthContext.Provider value={ownViewDepth(page)}>
          <Outlet />
        </DepthContext.Provider>
      </PageScope>
    )
    return { element, close: modals.close }
  }, [store, modals, page, isInside])
}
