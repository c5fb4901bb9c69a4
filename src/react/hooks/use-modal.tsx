import { useCallback, useContext, useEffect, useMemo, type ReactElement } from 'react'
import { hasLeft, modalsOf, ownViewDepth } from '../../navigation/index.js'
import { RenderedPage, RenderedPages, useFromPage, useScope } from '../context.js'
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
  const { engine } = scope
  const modals = modalsOf(engine)
  const isInside = useFromPage(scope, ({ isModal }) => isModal)
  const renderedPage = useContext(RenderedPage)
  const renderedPages = useContext(RenderedPages)
  const page = useWatched(
    engine,
    () => {
      const { base, modal } = renderedPages ?? engine.state.pages
      return base.id === (renderedPage ?? scope.page).id ? modal : undefined
    },
    () => undefined,
  )
  useLifetime(useCallback(() => (isInside ? undefined : modals.addCaller()), [modals, isInside]))
  // Restore the focus here: a dialog does not when it is unmounted, as by Back, nor does a UI library's dialog that has
  // no trigger element.
  useEffect(() => {
    if (!page && !isInside) modals.restoreFocus()
  }, [modals, page, isInside])

  return useMemo(() => {
    // A modal that has been left must not close the next one.
    if (isInside) return { element: null, close: () => void (hasLeft(scope) || modals.close()) }
    if (!page) return null
    return {
      element: <KeptPage engine={engine} page={page} depth={ownViewDepth(page)} />,
      close: modals.close,
    }
  }, [engine, scope, modals, page, isInside])
}
