import { useCallback, useContext, useEffect, useMemo, type ReactElement } from 'react'
import { hasViewBelow } from '../../core/table/views.js'
import { modalDepth, modalsOf, type Pages } from '../../navigation/index.js'
import { DepthContext, RenderedPage, RenderedPages, useFromPage, useScope } from '../context.js'
import { useLifetime } from '../effects.js'
import { KeptPage } from '../views/kept-page.js'
import { useWatched } from '../watch.js'

/** What `useModal` returns while a modal is open. */
export interface ModalState {
  /**
   * The modal route's component and layouts, to render in the app's dialog. It is `null` if `useModal` is called inside the modal.
   */
  readonly element: ReactElement | null
  /** Returns to the page below, if this modal is still the one that is open. */
  readonly close: () => void
}

/** The route that a link or navigation with `modal` has opened over this page, or `null`. */
export function useModal(): ModalState | null {
  const scope = useScope('useModal()')
  const { engine } = scope
  const modals = modalsOf(engine)
  const depth = useContext(DepthContext)
  const ownId = useFromPage(scope, ({ isModal, id }) => (isModal ? id : undefined))
  const isInLayout = useFromPage(scope, ({ chain }) => !!chain[depth - 1] && hasViewBelow(chain[depth - 1]!))
  const renderedPage = useContext(RenderedPage)
  const renderedPages = useContext(RenderedPages)
  function covered(): Pages | undefined {
    const pages = renderedPages ?? engine.state.pages
    // A layout asks in order to stay out of a dialog, unless it is the one that renders the dialog. Around the page
    // below it must stay as it is.
    const isTold = !isInLayout || depth <= modals.outermost()
    return pages.modal && isTold && pages.base.id === (renderedPage ?? scope.page).id ? pages : undefined
  }
  const page = useWatched(
    engine,
    () => covered()?.modal,
    () => undefined,
  )
  const from = useWatched(
    engine,
    () => (page && covered() ? modalDepth(covered()!.base, page) : 0),
    () => 0,
  )

  const isInside = !!ownId
  useLifetime(useCallback(() => (isInside ? undefined : modals.addCaller(depth)), [modals, isInside, depth]))
  // Restore the focus here: a dialog does not when it is unmounted, as by Back, nor does a UI library's dialog that has
  // no trigger element.
  useEffect(() => {
    if (!page && !isInside) modals.restoreFocus()
  }, [modals, page, isInside])

  const id = ownId ?? page?.id
  const close = useCallback(() => modals.close(id!), [modals, id])
  return useMemo(
    () =>
      id ? { element: page ? <KeptPage engine={engine} page={page} depth={from} /> : null, close } : null,
    [engine, id, page, from, close],
  )
}
