import type { Table } from '../../core/table/table.js'
import { attempt } from '../base/drive.js'
import type { Modules } from '../data/modules.js'
import type { Destination, Page, User } from './page.js'
import { identify } from './records.js'
import { resolve } from './resolve.js'
import { pendingStop } from './views.js'

/** All that a page has beyond its destination, and that does not follow from that. */
type Setting = Omit<Page, keyof Destination | keyof ReturnType<typeof identify> | 'title'>

/** Makes the page for a destination. `before` is the page that it replaces, and `report` gets what its `title` throws. */
export function makePage(
  to: Destination,
  setting: Setting,
  before: Page | undefined,
  report: (error: unknown) => void,
): Page {
  const { chain, params, stop } = to
  const loads = to.loads.slice(0, stop?.depth)
  const depth = chain.slice(0, stop?.depth).findLastIndex((route) => route.definition.title)
  const given = chain[depth]?.definition.title
  // A pending page does not report what `title` throws. The loaded page calls it again, if it uses the same `title`.
  const onError = (error: unknown): unknown => stop?.kind === 'pending' || report(error)
  const { data, withheld } = loads[depth] ?? {}
  const title =
    typeof given !== 'function'
      ? given
      : withheld
        ? withheld.title
        : attempt(() => given(params, data), onError)
  // A reload keeps the request that led to its page, which has had its effect.
  const request = setting.request === before?.request ? undefined : setting.request
  return { ...to, ...setting, ...identify(to, before, request), loads, title }
}

/**
 * A page before any guard or loader has run for this user. React makes it while rendering, perhaps twice, so what its
 * `title` throws is left for the reload that follows to report.
 */
export function unloadedPage(
  { table, modules, user }: { readonly table: Table; readonly modules: Modules; readonly user: User },
  before: Page | (Pick<Page, 'location' | 'entry'> & Partial<Page>),
): Page {
  const { location, entry, isModal = false, request, id } = before
  const to = resolve(table, location)
  const pending = pendingStop(modules, to, [])
  let hasFailed = false
  const page = makePage(
    { ...to, stop: pending ?? to.stop },
    { entry, isModal, request, user, hops: [], version: 0, tried: 0 },
    id && (before as Page),
    () => (hasFailed = true),
  )
  return pending || hasFailed ? { ...page, version: -1, tried: -1 } : page
}
