import { useEffect, useImperativeHandle, useInsertionEffect, useMemo, useRef, type RefCallback } from 'react'
import type { LinkState, Store } from '../../navigation/index.js'
import type { RenderedLink } from './use-link.js'

/** Tells `onError` why a link has no href, once for each reason. */
export function useErrorReport(store: Store, read: () => LinkState): void {
  const reported = useRef('')
  useEffect(() => {
    // Read again, since a new table may have mended the link in the meantime.
    const { error } = read()
    if (!error || String(error) === reported.current) return
    reported.current = String(error)
    store.report(error)
  })
}

/** For a link that has `onVisible`: the ref for its `<a>`, which also fills the link's own. */
export function useViewportRef({
  store,
  anchor,
  built,
  onVisible,
}: RenderedLink): RefCallback<HTMLAnchorElement> {
  const element = useRef<HTMLAnchorElement | null>(null)
  const latest = useRef(onVisible)
  useInsertionEffect(() => void (latest.current = onVisible))
  useImperativeHandle(onVisible && anchor.ref, () => element.current!)
  const path = built?.path

  return useMemo(() => {
    let observer: IntersectionObserver | undefined
    return (node) => {
      element.current = node
      observer?.disconnect()
      if (!node || typeof IntersectionObserver === 'undefined') return
      observer = new IntersectionObserver((entries) => {
        if (!entries.some((entry) => entry.isIntersecting)) return
        observer!.disconnect()
        latest.current?.()
      })
      observer.observe(node)
    }
    // oxlint-disable-next-line react/exhaustive-deps -- A link to another page is watched afresh.
  }, [store, path])
}
