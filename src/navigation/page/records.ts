// Some params say which record a page is for. When one changes, its route and all below it mount afresh, so that one
// record's form is never saved over the next.
import { identityOfAll, isSameValue } from '../../core/identity.js'
import { hasPlace } from '../../core/match/pairs.js'
import type { Route } from '../../core/table/compile-route.js'
import { pick, record, type Params } from '../../core/values.js'
import { isInPath, isPairsOnly, pageKey, rendersInParent, type Destination, type Page } from './page.js'
import type { PageRequest } from './request.js'

/** The language, and a `oneOf` such as a tab or a step, show the same record in another way. */
function isView({ table }: Destination, route: Route, name: string): boolean {
  return name === (table.options.localeParam ?? 'lang') || !!route.params.get(name)?.codec?.values
}

/** Whether a route is the first to have a param that names a record: in its path, `required`, or called `id`. */
function namesRecord(to: Destination, route: Route | undefined, name: string): boolean {
  const names = (each: Route | undefined): unknown =>
    each &&
    (isInPath(each, name) || each.params.get(name)?.required || (name === 'id' && hasPlace(each, name)))
  return !!route && !!names(route) && !names(route.chain.at(-2)) && !isView(to, route, name)
}

/**
 * The params that name the record of the route at `depth`: those in its `remountOn`, or else its own. With `isStrict`,
 * both, and all those in its path. A child that only adds pairs counts as part of its parent.
 */
export function recordAt(to: Destination, depth: number, isStrict?: boolean): Params {
  const [route, next] = to.chain.slice(depth) as [Route, Route?]
  const pairs = next && rendersInParent(next) ? next : undefined
  const { remountOn } = route.definition
  const listed = [...(remountOn ?? []), ...(pairs?.definition.remountOn ?? [])]
  const isOwn = (name: string): boolean =>
    namesRecord(to, route, name) ||
    ((isStrict || !pairs?.definition.remountOn) && namesRecord(to, pairs, name))
  if (rendersInParent(route)) return record()
  return pick(to.params, (name) => listed.includes(name) || ((isStrict || !remountOn) && isOwn(name)))
}

/** Whether a change of this param keeps the page, because someone is typing in it. */
function isTyped(to: Destination, before: Page, request: PageRequest | undefined, name: string): boolean {
  const route = to.chain.at(-1)!
  const old = before.params[name]
  if (isView(to, route, name)) return false
  // As when an autosave gives a new note its id. A Zend route may have a default of 0 for none.
  const wasAbsent = old === undefined || (!old && old === route.defaults[name])
  if (wasAbsent && request?.options.replace) return true
  const isListed = to.chain.some(({ definition }) => definition.remountOn?.includes(name))
  const isText = typeof (to.params[name] ?? old) === 'string'
  return request?.cause === 'typing' && isInPath(route, name) && isText && name !== 'id' && !isListed
}

/** Which parts of `before` a destination goes on with. `request` is what leads from one to the other. */
export function identify(
  to: Destination,
  before: Page | undefined,
  request?: PageRequest,
): Pick<Page, 'mounts' | 'places' | 'key' | 'id'> {
  const { chain } = to
  const leaf = chain.at(-1)!

  /** By depth, a text that stays that of `before` until the route or one of its params differs. */
  function keysBy(
    field: 'mounts' | 'places',
    paramsAt: (page: Destination, depth: number) => Params,
  ): string[] {
    let isSame = !!before
    let key = ''
    return chain.map(({ name }, depth) => {
      const params = paramsAt(to, depth)
      const old = before?.[field][depth]
      isSame &&=
        before!.chain[depth]?.name === name &&
        Object.keys({ ...params, ...paramsAt(before!, depth) }).every(
          (each) =>
            isSameValue(leaf, each, before!.params[each], to.params[each]) ||
            isTyped(to, before!, request, each),
        )
      key = isSame ? old! : key + name + identityOfAll(leaf, params)
      // A key that was kept through a change may be the very one that its first record would get again.
      return !isSame && key === old ? (key += '!') : key
    })
  }

  const mounts = keysBy('mounts', recordAt)
  const places = keysBy('places', (page, depth) =>
    record(
      recordAt(page, depth),
      pick(page.params, (name) => isInPath(page.chain[depth]!, name)),
    ),
  )
  const key = pageKey(to)
  const ownName = ({ route }: Destination): string | undefined =>
    route?.chain.at(isPairsOnly(route) ? -2 : -1)!.name
  const isSamePage =
    before &&
    (to.route ? ownName(to) === ownName(before) : key === before.key) &&
    places.every((place, depth) => place === (before.places[depth] ?? place))
  return { mounts, places, key, id: isSamePage ? before.id : { key: key + (places.at(-1) ?? '') } }
}

/** Whether `after` is still the page `before`, and now has a param that names its record, as a new note gets its id. */
export function gainsRecord(
  before: Page | undefined,
  after: (Destination & Pick<Page, 'id'>) | undefined,
): boolean {
  if (!before || after?.id !== before.id) return false
  return after.chain.some((_, depth) =>
    Object.entries(recordAt(after, depth, true)).some(([name, value]) => value && !before.params[name]),
  )
}
