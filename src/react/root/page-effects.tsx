import { Component, useCallback, useContext, useMemo, useRef, type ReactElement } from 'react'
import type { Scene, Store, Viewer } from '../../navigation/index.js'
import { RenderedScene, useScope } from '../context.js'
import { useBeforePaint, useLifetime } from '../effects.js'
import { nodeAround } from '../fibers.js'
import { useWatched } from '../watch.js'

/** Tells the router what React has put in the document. It is rendered after the app, so its effects see the new page. */
export function PageEffects({ mayLag }: { mayLag: boolean }): ReactElement {
  const { store, first } = useScope('<Router>')
  const { rest, screen } = store
  const rendered = useContext(RenderedScene)
  const scene = useWatched(
    store,
    () => rendered ?? screen.scene,
    // What a server rendered may be older, and is then replaced at once.
    () => rendered ?? (first === screen.scene.base ? screen.scene : undefined),
  )
  const marker = useRef<BeforeCommit>(null)
  const viewer = useMemo<Viewer>(() => ({ mayLag }), [mayLag])
  useLifetime(useCallback(() => rest.attach(viewer, nodeAround(marker.current)), [rest, viewer]))
  useBeforePaint(() => scene && rest.show(viewer, scene), [rest, viewer, scene])
  return <BeforeCommit ref={marker} store={store} scene={mayLag ? scene : undefined} />
}

/** Under transitions the old page can be scrolled while the new one suspends, so it is measured again just before it goes. */
class BeforeCommit extends Component<{ readonly store: Store; readonly scene: Scene | undefined }> {
  override getSnapshotBeforeUpdate({ scene }: { scene: Scene | undefined }): null {
    if (scene !== this.props.scene) this.props.store.rest.leave()
    return null
  }

  override componentDidUpdate(): void {}

  override render(): null {
    return null
  }
}
