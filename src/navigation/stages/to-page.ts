import { isSameValue } from '../../core/identity.js'
import { record, type Params } from '../../core/values.js'
import type { Entry } from '../address/address.js'
import { isEqual } from '../data/equality.js'
import { pageKey, type Navigation, type Page, type Stay, type Visit } from '../screen/page.js'
import { attempt } from '../report.js'
import type { Host } from './host.js'
import { pendingStop } from './pending.js'
import { resolve } from './resolve.js'

type Sources = Pick<Host, 'table' | 'modules' | 'session' | 'cache'>

/** Where a page goes. `stay` is that of the page which it replaces. */
interface Setting {
  readonly entry: Entry
  readonly stay?: Stay | undefined
  readonly isModal?: boolean | undefined
  readonly navigation?: Navigation
}

/** Stage 4: makes the page for a visit, which the store then commits. */
export function toPage(
  { session, cache: { generation }, report }: Pick<Host, 'session' | 'cache' | 'report'>,
  visit: Visit,
  { entry, stay: before, isModal = !!before?.isModal, navigation }: Setting,
): Page {
  const { chain, params, stop } = visit
  const loads = visit.loads.slice(0, stop?.depth)
  const depth = chain.slice(0, stop?.depth).findLastIndex((route) => route.definition.title)
  const given = chain[depth]?.definition.title
  // A pending page does not report what `title` throws. The loaded page calls it again, if it uses the same `title`.
  const onError = (error: unknown): unknown => stop?.kind === 'pending' || report(error)
  const title =
    typeof given === 'function' ? attempt(() => given(params, loads[depth]?.data), onError) : given
  const key = pageKey(visit)
  const stay = before?.key === key ? before : { key, isModal }
  return {
    ...visit,
    loads,
    entry,
    stay,
    title,
    navigation,
    generation,
    time: Date.now(),
    session: navigation?.session ?? session,
  }
}

/**
 * The page for a location before any guard or loader has run. React makes it while rendering, perhaps twice, so
 * what its title throws is not reported but added to `failures`.
 */
export function unloadedPage(
  { table, modules, session, cache }: Sources,
  { location, entry, stay }: Pick<Page, 'location'> & Setting,
  failures: unknown[] = [],
): Page {
  const visit = resolve(table, location)
  visit.stop = pendingStop(modules, visit, []) ?? visit.stop
  return toPage({ session, cache, report: (error) => failures.push(error) }, visit, { entry, stay })
}

/**
 * A visit's params, reusing the previous page's objects wherever nothing changed, so that components do not re-render.
 */
export function steadyParams(before: Pick<Visit, 'chain' | 'params'>, { chain, params }: Visit): Params {
  const steady = record(params)
  for (const name in steady) {
    const [old, value] = [before.params[name], steady[name]]
    const isOneParam = chain.some((route, depth) => route === before.chain[depth] && route.params.has(name))
    const isOneType = old?.constructor === value?.constructor
    if (isEqual(old, value) || (isOneParam && isOneType && isSameValue(chain.at(-1)!, name, old, value)))
      steady[name] = old
  }
  return isEqual(before.params, steady, 1) ? before.params : steady
}
