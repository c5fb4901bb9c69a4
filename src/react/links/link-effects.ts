import { useEffect, useImperativeHandle, useInsertionEffect, useMemo, useRef, type RefCallback } from 'react'
import type { Engine } from '../../navigation/index.js'
import type { RenderedLink } from './use-link.js'

/** Tells `onError` of the errors of a render, such as why links have no href, once for each reason. */
export function useErrorReport(engine: Engine, read: () => readonly { readonly error?: unknown }[]): void {
  const reported = useRef<string[]>([])
  useEffect(() => {
    // Read again, since new `routes` may have fixed a link since the render.
    const errors = read().flatMap(({ error }) => error ?? [])
    for (const error of errors) if (!reported.current.includes(String(error))) engine.report(error)
    if (errors.length > 0) reported.current = errors.map(String)
  })
}

/** For `preload="viewport"`: a ref that watches the `<a>`, and also sets the `ref` that the app gave the link. */
export function useViewportRef({
  engine,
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
  }, [engine, path])
}
