import { isCatchAll } from '../../core/match/catch-all.js'
import type { Fit } from '../../core/match/fit.js'
import type { Route } from '../../core/table/compile-route.js'
import type { Table } from '../../core/table/table.js'
import { addTo } from '../../core/values.js'
import { code } from '../../devtools/describe.js'
import { pageOf, type Lock, type LockedUrl } from './lock-file.js'
import { openUrl } from './open.js'
import { defaultTexts, kindOf, recordRoute, textsIn, valuesAlong, type Value } from './record.js'

/** Why a locked URL does not hold. */
export interface Fault {
  readonly cause: 'no-route' | 'redirect' | 'other-page' | 'value'
  readonly reason: string
}

/** Gives a function that says why a URL of the lock does not hold in this table, or nothing if it does. */
export function createJudge(table: Table, lock: Lock): (locked: LockedUrl) => Fault | undefined {
  const namesByPage = new Map<string, string[]>()
  for (const each of lock.urls)
    for (const { name } of lockedValues(each))
      if (!namesByPage.get(pageOf(each))?.includes(name)) addTo(namesByPage, pageOf(each), name)

  /** Whether a route is the one that the lock calls `name`: by that name, renamed, or as its new index child. */
  function isSame(name: string, route: Route): boolean {
    if (route.name === name) return true
    if (lock.routes.has(route.name)) return false
    const old = table.routes.get(name)
    if (old) return route.chain.includes(old) && route.chain.slice(old.chain.length).every(addsNoPath)
    return shapeOf(recordRoute(table, route).pattern) === shapeOf(lock.routes.get(name)!.pattern)
  }

  return (locked) => {
    const { trail, page, fault } = openUrl(table, locked.url)
    if (trail.length === 0) return { cause: 'no-route', reason: 'no route takes it' }
    if (!page)
      return {
        cause: 'redirect',
        reason: `the redirect of ${code(trail.at(-1)!.route.name)} fails: ${fault}`,
      }

    const name = pageOf(locked)
    // A page that redirects to a new route has moved there. One that redirects to a locked page is gone.
    const hasMoved = !lock.routes.has(page.route.name) && trail.some(({ route }) => isSame(name, route))
    // A route that only redirected may lead to its page under any new name.
    const isLedOn =
      locked.opens !== undefined &&
      !table.routes.has(name) &&
      !lock.routes.has(page.route.name) &&
      trail.length > 1 &&
      isSame(locked.route, trail[0]!.route)
    if (!isSame(name, page.route) && !hasMoved && !isLedOn) {
      const other = `${isCatchAll(page.route) ? 'the catch-all ' : ''}${code(page.route.name)}`
      const reason =
        trail.length > 1 ? `it redirects to ${other}, and not to ${code(name)}` : `${other} takes it`
      return { cause: 'other-page', reason }
    }
    const reason = findLostValue(lockedValues(locked), trail, namesByPage.get(name) ?? [])
    return reason ? { cause: 'value', reason } : undefined
  }
}

function addsNoPath({ definition: { path } }: Route): boolean {
  return !path || (typeof path === 'string' && /^\/?\*?$/.test(path))
}

/** A pattern without the names of its params. */
function shapeOf(pattern: string): string {
  return pattern.replace(/([:*%])[A-Za-z_$][\w$]*/g, '$1')
}

/** The values of a locked URL as one list. */
export function lockedValues(locked: LockedUrl): Value[] {
  return (['path', 'keys', 'kept'] as const).flatMap((kind) =>
    Object.entries(locked[kind] ?? {}).map(([name, texts]) => ({ name, kind, texts: [texts].flat() })),
  )
}

/** Says which locked value no longer reaches the page. `oldNames` are all that the page had when it was locked. */
function findLostValue(
  locked: readonly Value[],
  trail: readonly Fit[],
  oldNames: readonly string[],
): string | undefined {
  const page = trail.at(-1)!
  const isRedirected = trail.length > 1
  const values = valuesAlong(trail)
  // A redirect leaves a value out of its URL if that is the page's default.
  if (isRedirected)
    for (const name of Object.keys(page.params))
      if (!oldNames.includes(name) && textsIn(page, name).length === 0)
        values.push({ name, kind: kindOf(page.route, name), texts: defaultTexts(page, name) })
  const renamed = values.filter(({ name, kind }) => !oldNames.includes(name) && kind !== 'kept')

  for (const { name, kind, texts } of locked) {
    // A pair that lost its declaration is still among the params, but the page no longer knows it.
    const same = values.find((each) => each.name === name && (each.kind !== 'kept' || kind === 'kept'))
    const now = same?.texts ?? (isRedirected && page.route.params.has(name) ? defaultTexts(page, name) : [])
    const isEqual = (other: readonly string[]): boolean =>
      other.length > 0 &&
      (kind === 'path' || other.length === texts.length) &&
      other.join('/') === texts.join('/')
    if (isEqual(now)) continue

    // The name of a path param is not in the URL. That of a key is, so only a redirect can change it.
    const mayRename = !page.route.params.has(name) && (kind === 'path' || isRedirected)
    const heir = mayRename ? renamed.findIndex((each) => isEqual(each.texts)) : -1
    if (heir >= 0) renamed.splice(heir, 1)
    else if (same) return `${code(name)} is now ${code(now.join(', '))}, and was ${code(texts.join(', '))}`
    else return `${code(page.route.name)} no longer reads ${code(texts.join(', '))} as ${code(name)}`
  }
  return undefined
}
