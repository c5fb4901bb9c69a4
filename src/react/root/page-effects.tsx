import { Component, useCallback, useContext, useMemo, useRef, type ReactElement } from 'react'
import type { Engine, Pages, Root } from '../../navigation/index.js'
import { RenderedPages, useScope } from '../context.js'
import { useBeforePaint, useLifetime } from '../effects.js'
import { nodeAround } from '../fibers.js'
import { useWatched } from '../watch.js'

/** Tells the router what React has put in the document. It is rendered after the app, so its effects see the new page. */
export function PageEffects({ mayLag }: { mayLag: boolean }): ReactElement {
  const { engine, first } = useScope('<Router>')
  const { display } = engine
  const rendered = useContext(RenderedPages)
  const pages = useWatched(
    engine,
    () => rendered ?? engine.state.pages,
    // What a server rendered may be older, and is then replaced at once.
    () => rendered ?? (first === engine.state.pages.base ? engine.state.pages : undefined),
  )
  const marker = useRef<BeforeCommit>(null)
  const root = useMemo<Root>(() => ({ mayLag }), [mayLag])
  useLifetime(useCallback(() => display.attach(root, nodeAround(marker.current)), [display, root]))
  useLifetime(
    useCallback(
      () => pages && engine.cache.hold([...pages.base.loads, ...(pages.modal?.loads ?? [])]),
      [engine, pages],
    ),
  )
  useBeforePaint(() => pages && display.show(root, pages), [display, root, pages])
  return <BeforeCommit ref={marker} engine={engine} pages={mayLag ? pages : undefined} />
}

/** Under transitions the old page can be scrolled while the new one suspends, so it is measured again just before it goes. */
class BeforeCommit extends Component<{ readonly engine: Engine; readonly pages: Pages | undefined }> {
  override getSnapshotBeforeUpdate({ pages }: { pages: Pages | undefined }): null {
    if (pages !== this.props.pages) this.props.engine.display.leave()
    return null
  }

  override componentDidUpdate(): void {}

  override render(): null {
    return null
  }
}
