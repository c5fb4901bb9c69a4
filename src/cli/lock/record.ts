import type { Fit } from '../../core/match/fit.js'
import { parseQuery } from '../../core/match/query.js'
import { sourceTexts } from '../../core/match/source-texts.js'
import type { Route } from '../../core/table/compile-route.js'
import type { Step } from '../../core/table/pattern.js'
import { formatTexts, parseTexts, ANY_TEXT } from '../../core/table/rule.js'
import type { Table } from '../../core/table/table.js'
import { isAbsent } from '../../core/values.js'
import { describeRoute } from '../../devtools/describe.js'
import type { LockedRoute, LockedUrl, Texts } from './lock-file.js'

/** A value that a URL spells and its page reads. */
export interface Value {
  readonly name: string
  /** The member of `LockedUrl` that it belongs in. */
  readonly kind: 'path' | 'keys' | 'kept'
  readonly texts: readonly string[]
}

/** The lock's line for a route. */
export function recordRoute({ base }: Table, route: Route): LockedRoute {
  const describe = (steps: readonly Step[]): string =>
    describeRoute({ ...route, steps: steps.slice(base.length - 1) })
  const pattern = describe(route.steps)
  const languages = [...(route.translated ?? [])]
    .map(([language, steps]) => [language, describe(steps)] as const)
    .filter(([, spelling]) => spelling !== pattern)
  return { pattern, languages: toObject(languages) }
}

/** The lock's line for a URL that leads along `trail`. */
export function recordUrl(url: string, trail: readonly Fit[]): LockedUrl {
  const values = valuesAlong(trail)
  const textsOf = (wanted: Value['kind']): Texts | undefined =>
    toObject(
      values
        .filter(({ kind }) => kind === wanted)
        .map(({ name, texts }) => [name, texts.length === 1 ? texts[0]! : texts] as const),
    )
  return {
    url,
    route: trail[0]!.route.name,
    opens: trail.length > 1 ? trail.at(-1)!.route.name : undefined,
    path: textsOf('path'),
    keys: textsOf('keys'),
    kept: textsOf('kept'),
  }
}

function toObject<T>(entries: (readonly [string, T])[]): Record<string, T> | undefined {
  return entries.length > 0 ? Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1))) : undefined
}

/** The values that reach the page at the end of `trail`. Defaults do not count. */
export function valuesAlong(trail: readonly Fit[]): Value[] {
  const first = trail[0]!
  const page = trail.at(-1)!
  return Object.keys(page.params).flatMap((name) => {
    const isSpelt = textsIn(first, name).length > 0
    // A redirect writes the first route's defaults into the next URL, and leaves out the page's own.
    if (!isSpelt && name in first.params) return []
    const written = textsIn(page, name)
    const texts = written.length === 0 && isSpelt && page !== first ? defaultTexts(page, name) : written
    return texts.length > 0 ? { name, kind: kindOf(page.route, name), texts } : []
  })
}

/** The member of `LockedUrl` for a route's param. */
export function kindOf({ params, defaults }: Route, name: string): Value['kind'] {
  const param = params.get(name)
  if (param) return param.repeats ? 'keys' : 'path'
  return name in defaults ? 'path' : 'kept'
}

/** The texts of a URL that became a param's value. */
export function textsIn(fit: Fit, name: string): readonly string[] {
  const { route, params, url } = fit
  const param = route.params.get(name)
  if (!(name in params)) return []
  if (!param) return name in route.defaults ? [] : [params[name] as string]
  const texts = sourceTexts(fit, name)
  if (texts.length === 0)
    return param.clearable && parseQuery(url.query).some(({ key }) => key === name) ? [''] : []
  // A query value that its constraint refuses gives way to the default.
  if (param.place === 'query' && parseTexts(param, texts) === undefined) return []
  return Array.isArray(params[name]) ? texts : texts.slice(-1)
}

/** The text of the default that a page got. */
export function defaultTexts({ route, params }: Fit, name: string): readonly string[] {
  try {
    return isAbsent(params[name]) ? [] : formatTexts(route.params.get(name) ?? ANY_TEXT, params[name])
  } catch {
    // A default may be an object that no URL can spell.
    return []
  }
}
