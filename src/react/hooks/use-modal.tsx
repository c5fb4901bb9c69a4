import { useCallback, useContext, useEffect, useMemo, type ReactElement } from 'react'
import { hasLeft, modalsOf, ownViewDepth } from '../../navigation/index.js'
import { RenderedPage, RenderedScene, useFromPage, useScope } from '../context.js'
import { useLifetime } from '../effects.js'
import { KeptPage } from '../views/kept-page.js'
import { useWatched } from '../watch.js'

/** What `useModal` returns while a modal is open. */
export interface ModalState {
  /**
   * The modal route's component, to render in the app's dialog. It is `null` if `useModal` is called inside the modal.
   */
  readonly element: ReactElement | null
  /** Returns to the page below. */
  readonly close: () => void
}

/** The route that a link or navigation with `modal` has opened over this page, or `null`. */
export function useModal(): ModalState | null {
  const scope = useScope('useModal()')
  const { store } = scope
  const modals = modalsOf(store)
  const isInside = useFromPage(scope, ({ stay }) => stay.isModal)
  const renderedPage = useContext(RenderedPage)
  const renderedScene = useContext(RenderedScene)
  const page = useWatched(
    store,
    () => {
      const { base, overlay } = renderedScene ?? store.screen.scene
      return base.stay === (renderedPage ?? scope.page).stay ? overlay : undefined
    },
    () => undefined,
  )
  useLifetime(useCallback(() => (isInside ? undefined : modals.addHost()), [modals, isInside]))
  // Restore the focus here: a dialog does not when it is unmounted, as by Back, nor does a UI library's dialog that has
  // no trigger element.
  useEffect(() => {
    if (!page && !isInside) modals.restoreFocus()
  }, [modals, page, isInside])

  return useMemo(() => {
    // A modal that has been left must not close the next one.
    if (isInside) return { element: null, close: () => void (hasLeft(scope) || modals.close()) }
    if (!page) return null
    return { element: <KeptPage store={store} page={page} depth={ownViewDepth(page)} />, close: modals.close }
  }, [store, scope, modals, page, isInside])
}
