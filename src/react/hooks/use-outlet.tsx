import { useCallback, useContext, useMemo, type ReactElement } from 'react'
import { slotOf, type Page, type Engine } from '../../navigation/index.js'
import { DepthContext, usePage, useScope } from '../context.js'
import { useBeforePaint, useLifetime } from '../effects.js'
import { KeptPage } from '../views/kept-page.js'

/**
 * The element that `<Outlet />` would render, keyed by page, or `null`. Kept on screen after a navigation, as for an
 * exit animation, it goes on showing its own params and data.
 */
export function useOutlet(): ReactElement | null {
  const scope = useScope('useOutlet()')
  const { engine } = scope
  const page = usePage(scope)
  const depth = useContext(DepthContext)
  const key = slotOf(engine, page, depth) && page.id.key
  const presence = useMemo(() => createPresence(engine), [engine])
  useBeforePaint(() => presence.expect(key), [presence, key])
  useLifetime(presence.start)

  return useMemo(
    () =>
      key ? <PinnedOutlet key={key} engine={engine} page={page} depth={depth} presence={presence} /> : null,
    [key, engine, page, depth, presence],
  )
}

interface Props {
  readonly engine: Engine
  readonly page: Page
  readonly depth: number
  readonly presence: Presence
}

function PinnedOutlet({ presence, ...props }: Props): ReactElement {
  const { key } = props.page.id
  useLifetime(useCallback(() => presence.add(key), [presence, key]))
  return <KeptPage {...props} />
}

/** Holds scroll, focus and title back while only older pages are mounted, as when an exit animation goes first. */
interface Presence {
  expect(key: string | undefined): void
  /** `add` and `start` each return a clean-up function. */
  add(key: string): () => void
  start(): () => void
}

function createPresence({ display }: Engine): Presence {
  const mounted = new Set<string>()
  let expected: string | undefined
  let release: (() => void) | undefined

  function update(): void {
    const before = release
    release = expected && mounted.size > 0 && !mounted.has(expected) ? display.hold() : undefined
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
