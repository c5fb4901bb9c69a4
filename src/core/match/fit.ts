import type { Route } from '../table/compile-route.js'
import type { PairReading } from './pairs.js'
import { parseQuery, valuesOf } from './query.js'
import type { Candidate } from '../table/route-index.js'
import { parseTexts } from '../table/rule.js'
import { stepsFor, type Table } from '../table/table.js'
import type { ParsedUrl } from '../url.js'
import { isAbsent, type Params } from '../values.js'
import { walk, type Capture } from './walk.js'

/** How one route takes a URL. */
export interface Fit {
  readonly route: Route
  readonly params: Params
  readonly url: ParsedUrl
  readonly path: Capture
  readonly host: Capture | undefined
}

/** Tries one route against a URL. With `open`, the route need only take the start of the path. */
export function fitRoute(
  table: Table,
  { route, steps }: Candidate,
  url: ParsedUrl,
  open?: boolean,
): Fit | undefined {
  const { origin } = url
  if (route.scheme && origin && route.scheme !== origin.scheme) return undefined
  const host = route.host && origin && walk(route, route.host, origin.host, {})
  if (route.host && !host) return undefined
  const path = walk(route, steps, url.path, { caseSensitive: table.options.caseSensitive, open })
  if (!path) return undefined

  const params: Params = Object.create(null)
  for (const name of route.defaulted) params[name] = route.defaults[name]
  const fits =
    collect(params, host) &&
    collect(params, path) &&
    collectQuery(params, route, url.query) &&
    // The wildcard may be in a group that was passed over.
    route.pairs.every(({ name, required }) => !required || name in params) &&
    // A translated path counts only in its own locale.
    (!route.translated || steps === stepsFor(table, route, (name) => params[name]))
  return fits ? { route, params, url, path, host } : undefined
}

/** Lays a value over its default. A default of `false` or `0` stays for the text that spells it, which is truthy. */
function set(params: Params, name: string, value: unknown): void {
  const isSpelt = (value === '0' && params[name] === 0) || (value === 'false' && params[name] === false)
  if (!isSpelt && !isAbsent(value)) params[name] = value
}

function collect(params: Params, first: Capture | undefined): boolean {
  for (let capture = first; capture?.step; capture = capture.next) {
    const { step, value } = capture
    if ('name' in step) {
      set(params, step.name, value)
      continue
    }
    const { values, refused } = value as PairReading
    // Checked only now, so that a param never gives way to turn a bad pair into harmless junk.
    if (refused !== undefined) return false
    for (const entry of values) set(params, entry[0], entry[1])
  }
  return true
}

function collectQuery(params: Params, route: Route, query: string): boolean {
  if (route.query.length === 0) return true
  const entries = parseQuery(query)
  return route.query.every((param) => {
    const { name } = param
    const texts = valuesOf(entries, name)
    if (texts.length > 0) set(params, name, parseTexts(param, texts))
    else if (param.clearable && !isAbsent(params[name]) && entries.some(({ key }) => key === name))
      params[name] = param.list || Array.isArray(params[name]) ? [] : ''
    return !param.required || name in params
  })
}
