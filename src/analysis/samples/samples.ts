import type { Route } from '../../core/table/compile-route.js'
import type { Param } from '../../core/table/params.js'
import { draftHref } from '../../core/href/draft.js'
import { RouteError } from '../../core/errors.js'
import { hasPlace } from '../../core/match/pairs.js'
import { groupContent, namesOf, outerPositions, type Step } from '../../core/table/pattern.js'
import type { RegexPath } from '../../core/regex.js'
import { parseText } from '../../core/table/rule.js'
import type { Table } from '../../core/table/table.js'
import { isAbsent, record, type Params } from '../../core/values.js'
import { writeEntries, writeOrigin, writePath, type Extra } from '../../core/href/write.js'
import type { Fit } from '../../core/match/fit.js'
import { createFitFinder } from './fit-finder.js'
import { regexExamples } from './regex-examples.js'

// Constraints are opaque functions, so lint cannot reason about them. It makes example URLs for each route
// and puts those to the real matcher.

/** How many values are tried for each param. */
export const VARIANTS = 6

/** For plain params: a word, a number, and something that few constraints of other routes admit. */
const PLAIN_TEXTS = ['sample', '42', '~Any text']
const COMMON_TEXTS = [
  '42',
  'sample',
  '1',
  '-7',
  '2024',
  '1.5',
  'true',
  'false',
  'en',
  'Sample-1',
  '2024-05-01',
  '{}',
  'a@example.com',
  '123e4567-e89b-42d3-a456-426614174000',
]

/** What a call returns, or the `RouteError` that it throws. */
export function attempt<T>(call: () => T): T | RouteError {
  try {
    return call()
  } catch (error) {
    if (error instanceof RouteError) return error
    throw error
  }
}

export interface Sampler {
  /** Values for `names`, or `undefined` if none is known for one of them. */
  params(route: Route, names: readonly string[], variant: number): Params | undefined
  /** The shortest URL for these params, not checked against the table. */
  url(route: Route, params: Params | undefined, extras?: readonly Extra[]): string | undefined
  /** URLs that the route should take: with each optional part, and with several values. */
  urls(route: Route): string[]
  /** Every route that fits a URL, in declared order. */
  fits(url: string): Fit[]
}

export function createSampler(table: Table): Sampler {
  const examplesByRegex = new Map<string, string[]>()
  const urlsByRoute = new Map<Route, string[]>()
  function examplesOf(pattern: RegExp): string[] {
    const key = String(pattern)
    if (!examplesByRegex.has(key)) examplesByRegex.set(key, regexExamples(pattern, VARIANTS))
    return examplesByRegex.get(key)!
  }

  function textsFor(route: Route, name: string, { codec, place }: Param): string[] {
    const custom = stepsOf(route).find((step) => step.kind === 'custom' && step.path.names.includes(name))
    if (custom?.kind === 'custom') {
      const { pattern } = custom.path as Partial<RegexPath>
      const found = pattern
        ? examplesOf(pattern).flatMap((text) => custom.path.parse(text)?.[name] || [])
        : []
      return found.length > 0 ? found : COMMON_TEXTS
    }
    if (codec?.values) return codec.values.map(String)
    if (codec?.pattern) return [...examplesOf(codec.pattern), ...COMMON_TEXTS]
    return codec ? COMMON_TEXTS : PLAIN_TEXTS.slice(0, place === 'host' ? 2 : 3)
  }

  const valuesByParam = new Map<Param, unknown[]>()
  function valuesFor(route: Route, name: string): unknown[] {
    const param = route.params.get(name)
    if (!param) return PLAIN_TEXTS
    if (!valuesByParam.has(param)) {
      const items = textsFor(route, name, param)
        .map((text) => parseText(param, text))
        .filter((value) => !isAbsent(value))
      const isRest = stepsOf(route).some((step) => step.kind === 'rest' && step.name === name)
      // Several segments as well as one, since that is all that sets `*name` apart from `:name`.
      const values = items.flatMap((item): unknown[] => {
        if (param.list) return [[item], [item, item, item]]
        const longer = isRest ? parseText(param, `${item}/${item}/${item}`) : undefined
        return longer === undefined ? [item] : [item, longer]
      })
      valuesByParam.set(
        param,
        values.length === 0 && name in route.defaults ? [route.defaults[name]] : values,
      )
    }
    return valuesByParam.get(param)!
  }

  const sampler: Sampler = {
    params(route, names, variant) {
      const params = record()
      for (const name of names) {
        const values = valuesFor(route, name)
        if (values.length === 0) return undefined
        params[name] = values[variant % values.length]
      }
      return params
    },
    url(route, params, extras = []) {
      const url =
        params &&
        attempt(() => {
          const draft = draftHref(table, route, params)
          const query = writeEntries(draft, 'query', extras).join('&')
          return writeOrigin(table, draft, extras) + writePath(table, draft, extras) + (query && `?${query}`)
        })
      return typeof url === 'string' ? url : undefined
    },
    urls(route) {
      if (!urlsByRoute.has(route)) urlsByRoute.set(route, sampleUrls(sampler, route))
      return urlsByRoute.get(route)!
    },
    fits: createFitFinder(table).fits,
  }
  return sampler
}

function sampleUrls(sampler: Sampler, route: Route): string[] {
  const needed = neededNames(route)
  const optional = optionalNames(route)
  const pairs = route.wildcard ? pairKeys(route).slice(0, 1) : []
  const groups = stepsOf(route).filter((step) => step.kind === 'group')
  const choices: [string[], Extra[]][] = [
    [[], []],
    ...optional.map((name): [string[], Extra[]] => [namesNeededBy(route, name), []]),
    [optional, groups],
    [[...optional, ...pairs], groups],
  ]
  const urls = new Set<string | undefined>()
  for (const [names, extras] of choices) {
    const all = [...needed, ...names]
    for (let variant = 0; variant < (all.length > 0 ? VARIANTS : 1); variant++) {
      urls.add(sampler.url(route, sampler.params(route, all, variant), extras))
    }
  }
  return [...urls].filter((url) => url !== undefined)
}

function stepsOf(route: Route): readonly Step[] {
  return [...(route.host ?? []), ...route.steps]
}

function outerNames(steps: readonly Step[]): string[] {
  return outerPositions(steps).flatMap((index) => namesOf(steps[index]!))
}

/** The names that every URL of the route has. */
export function neededNames(route: Route): string[] {
  return [
    ...outerNames(stepsOf(route)),
    ...[...route.params].filter(([, param]) => param.required).map(([name]) => name),
  ]
}

/** The names inside optional groups. */
export function optionalNames(route: Route): string[] {
  const needed = outerNames(stepsOf(route))
  return stepsOf(route)
    .flatMap(namesOf)
    .filter((name) => !needed.includes(name))
}

/** An optional name, and the others that its groups cannot be written without. */
export function namesNeededBy(route: Route, name: string): string[] {
  const steps = stepsOf(route)
  return steps.flatMap((step, index) => {
    const content = step.kind === 'group' ? groupContent(steps, index) : []
    return content.flatMap(namesOf).includes(name) ? outerNames(content) : []
  })
}

/** Keys that a wildcard route takes: the declared ones, then typical ones if it takes any. */
export function pairKeys(route: Route): string[] {
  const declared = route.pairs.map((param) => param.name)
  return [
    ...declared,
    ...['page', 'id', 'sort'].filter((key) => !route.params.has(key) && hasPlace(route, key)),
  ]
}
