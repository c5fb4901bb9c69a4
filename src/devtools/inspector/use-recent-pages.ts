import { useEffect, useState } from 'react'
import type { useScope } from '../../react/context.js'

const MAX_RECENT = 10

export interface RecentPage {
  readonly id: number
  readonly url: string
  readonly outcome: string
}

/** The pages shown since the caller mounted, newest first. */
export function useRecentPages(engine: ReturnType<typeof useScope>['engine']): readonly RecentPage[] {
  const [recent, setRecent] = useState<readonly RecentPage[]>([])
  useEffect(() => {
    function note(): void {
      const { location, route, stop, hops } = engine.page
      if (stop?.kind === 'pending') return
      const url = location.pathname + location.search + location.hash
      const from = hops[0]
      const outcome = [route?.name, stop?.kind, from && `redirected from ${from}`].filter(Boolean).join(', ')
      setRecent((pages) =>
        pages[0]?.url === url && !from
          ? pages
          : [{ id: (pages[0]?.id ?? 0) + 1, url, outcome }, ...pages].slice(0, MAX_RECENT),
      )
    }
    let seen = engine.page
    note()
    return engine.subscribe(() => {
      if (seen !== engine.page) note()
      seen = engine.page
    })
  }, [engine])
  return recent
}
