import { useCallback, useContext, useMemo, useState, type ReactElement } from 'react'
import { pageKey, slotOf, type Page, type Store } from '../../navigation/index.js'
import { DepthContext, RenderedPage, usePage, useScope, useWatched } from '../context.js'
import { useBeforePaint, useLifetime } from '../effects.js'
import { Outlet } from '../views/outlet.js'
import { PageScope } from '../views/page-scope.js'

/**
 * The element that `<Outlet />` would render, keyed by page, or `null`. Kept on screen after a navigation, as for an
 * exit animation, it goes on showing its own params and data.
 */
export function useOutlet(): ReactElement | null {
  const scope = useScope('useOutlet()')
  const { store } = scope
  const page = usePage(scope)
  const depth = useContext(DepthContext)
  const key = slotOf(store, page, depth) && pageKey(page)
  const presence = useMemo(() => createPresence(store), [store])
  useBeforePaint(() => presence.expect(key), [presence, key])
  useLifetime(presence.start)

  return useMemo(
    () =>
      key ? <PinnedOutlet key={key} store={store} page={page} depth={depth} presence={presence} /> : null,
    [key, store, page, depth, presence],
  )
}

interface Props {
  readonly store: Store
  readonly page: Page
  readonly depth: number
  readonly presence: Presence
}

function PinnedOutlet({ store, page, depth, presence }: Props): ReactElement | null {
  const [key] = useState(() => pageKey(page))
  useLifetime(useCallback(() => presence.add(key), [presence, key]))
  // What was loaded under an earlier `contextKey` does not even fade out.
  const around = useContext(RenderedPage)
  const isForeign = useWatched(store, () => page.session !== (around ?? store).session)
  if (isForeign && page.loads.length > 0) return null
  return (
    <PageScope store={store} page={page}>
      <DepthContext.Provider value={depth}>
        <Outlet />
      </DepthContext.Provider>
    </PageScope>
  )
}

/** Holds scroll, focus and title back while only older pages are mounted, as when an exit animation goes first. */
interface Presence {
  expect(key: string | undefined): void
  /** These two return the way to undo them. */
  add(key: string): () => void
  start(): () => void
}

function createPresence({ screen }: Store): Presence {
  const mounted = new Set<string>()
  let expected: string | undefined
  let release: (() => void) | undefined

  function update(): void {
    const before = release
    release = expected && mounted.size > 0 && !mounted.has(expected) ? screen.hold() : undefined
    before?.()
  }
  function expect(key: string | undefined): void {
    expected = key
    update()
  }

  return {
    expect,
    start: () => () => expect(undefined),
    add(key) {
      mounted.add(key)
      update()
      return () => {
        mounted.delete(key)
        update()
      }
    },
  }
}
