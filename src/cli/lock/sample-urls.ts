import {
  namesNeededBy,
  neededNames,
  optionalNames,
  VARIANTS,
  type Sampler,
} from '../../analysis/samples/samples.js'
import { isSameValue } from '../../core/identity.js'
import { hasPlace } from '../../core/match/pairs.js'
import type { Route } from '../../core/table/compile-route.js'
import type { Param } from '../../core/table/params.js'
import { parseText } from '../../core/table/rule.js'
import type { Table } from '../../core/table/table.js'
import { isAbsent, isScalar, record, type Params } from '../../core/values.js'
import type { Extra } from '../../core/href/write.js'
import type { LockedUrl } from './lock-file.js'
import { openUrl } from './open.js'
import { recordUrl } from './record.js'

/** How many values are locked of a param that takes a fixed set of words. Others get two or three. */
const MAX_WORDS = 100

/** A pair that stands for those that a wildcard keeps without declaring them. */
const ANY_KEY = 'any-key'

/** A route's lines for the lock, and the params that no value could be made up for. */
export function sampleRoute(
  table: Table,
  sampler: Sampler,
  route: Route,
): { urls: LockedUrl[]; unsampled: string[] } {
  const values = new Map(
    [...route.params.values()].map((param) => [param.name, valuesOf(table, sampler, route, param)]),
  )
  if (hasPlace(route, ANY_KEY) && !values.has(ANY_KEY)) values.set(ANY_KEY, ['sample'])
  const names = [...values.keys()].filter((name) => values.get(name)!.length > 0)
  const needed = neededNames(route)
  const found = new Map<string, LockedUrl>()

  /** Adds one URL with the `fixed` values, if this route wins any. Another route may take the first that are tried. */
  function add(wanted: readonly string[], fixed: Params = {}, extras: readonly Extra[] = []): void {
    for (let variant = 0; variant < VARIANTS; variant++) {
      const params = fillIn([...needed, ...wanted], values, fixed, variant)
      // As in an href, a pair may need the optional parts before it, or it would be read as one of them.
      for (const spelling of [extras, [...extras, ...groups()]]) {
        const url = sampler.url(route, params, spelling)
        const { trail, page } = url === undefined ? { trail: [] } : openUrl(table, url)
        const readsBack = (name: string): boolean =>
          isSameValue(route, name, params[name], trail[0]!.params[name])
        if (page && trail[0]!.route === route && Object.keys(params).every(readsBack))
          return void found.set(url!, recordUrl(url!, trail))
      }
    }
  }

  const groups = (steps = route.steps): Extra[] =>
    [...(route.host ?? []), ...steps].filter(({ kind }) => kind === 'group')
  add([])
  add(optionalNames(route), {}, groups())
  add(names, {}, groups())
  for (const name of names) {
    const { place } = route.params.get(name) ?? {}
    const around = namesNeededBy(route, name)
    // An href leaves a default out, but an old link may spell it.
    const spelling = place === 'path' || place === 'host' ? groupsAround(route, name) : place ? [name] : []
    for (const value of values.get(name)!) add(around, { [name]: value }, spelling)
  }
  // An optional part with no param in it, such as `[/all]`.
  for (const group of groups()) add([], {}, [group])
  const { localeParam = 'lang' } = table.options
  if (route.params.has(localeParam))
    for (const [language, steps] of route.translated ?? [])
      add(optionalNames(route), { [localeParam]: language }, groups(steps))

  // A regex path may read its values back in another form, so that none of the above is kept.
  for (const url of found.size === 0 ? sampler.urls(route) : []) {
    const { trail, page } = openUrl(table, url)
    if (page && trail[0]!.route === route) found.set(url, recordUrl(url, trail))
  }

  return { urls: [...found.values()], unsampled: [...values.keys()].filter((name) => !names.includes(name)) }
}

/** The optional parts that a param lies in. */
function groupsAround({ host = [], steps }: Route, name: string): Extra[] {
  const all = [...host, ...steps]
  const at = all.findIndex((step) => 'name' in step && step.name === name)
  return all.filter((step, index) => step.kind === 'group' && index < at && at <= index + step.size)
}

/** A value for each name. They differ where they can, so that two params that change places are noticed. */
function fillIn(
  names: readonly string[],
  values: ReadonlyMap<string, unknown[]>,
  fixed: Params,
  variant: number,
): Params {
  const params = record(fixed)
  const textOf = (value: unknown): unknown => (isScalar(value) ? String(value) : value)
  for (const name of names) {
    const own = values.get(name)!
    const turned = own.map((_, index) => own[(index + variant) % own.length])
    const used = Object.values(params).map(textOf)
    params[name] ??= turned.find((value) => !used.includes(textOf(value))) ?? turned[0]
  }
  return params
}

/** The values to lock for a param. */
function valuesOf(table: Table, sampler: Sampler, route: Route, param: Param): unknown[] {
  const { name, list } = param
  const { localeParam = 'lang', translations = {} } = table.options
  const texts = [...wordsOf(param), ...(name === localeParam ? Object.keys(translations) : [])]
  const words = texts.map((text) => parseText(param, text)).filter((value) => !isAbsent(value))
  const made = Array.from(
    { length: VARIANTS },
    (_, variant) => sampler.params(route, [name], variant)?.[name],
  )
  const distinct = (all: unknown[]): unknown[] =>
    all.filter(
      (value, index) =>
        value !== undefined && index === all.findIndex((other) => isSameValue(route, name, value, other)),
    )
  const listed = words.slice(0, MAX_WORDS).map((word) => (list ? [word] : word))
  const several = list && words.length > 1 ? [words.slice(0, 2)] : []
  return distinct([...listed, ...several, ...distinct(made).slice(0, param.codec ? 2 : 3)])
}

/** The words that a constraint may name: those of `oneOf` and of a regex such as `/a|b/`, or a schema's. */
function wordsOf({ codec }: Param): string[] {
  if (codec?.values) return codec.values.map(String)
  if (codec?.pattern)
    return codec.pattern.source.includes('|')
      ? (codec.pattern.source.replace(/\\.|\[.*?\]|\{.*?\}/g, ' ').match(/[\p{L}\d_-]+/gu) ?? [])
      : []
  // A schema does not list its values, but quotes them when it refuses another.
  const refusal = codec?.reasonFor?.(['~']) ?? ''
  return [...refusal.matchAll(/(["'`])([^~]+?)\1|\d+/g)].map(([number, , word]) => word ?? number)
}
