import { show } from '../../core/errors.js'
import { editDistance, nearestName } from '../../core/messages/nearest-name.js'
import { isObject, type Params } from '../../core/values.js'
import { MAX_DEPTH, type Remark, type Token } from '../spec.js'
import type { RouteType } from './route-types.js'

// Both frameworks pass over a key that they do not know, so a misspelt or misplaced one may have gone unseen for years.

const LAMINAS_KEYS = ['type', 'options', 'priority', 'may_terminate', 'child_routes', 'chain_routes']

/** What each type reads from `options`, besides `defaults`. */
const LAMINAS_OPTIONS: Readonly<Record<string, readonly string[]>> = {
  literal: ['route'],
  segment: ['route', 'constraints'],
  hostname: ['route', 'constraints'],
  regex: ['regex', 'spec'],
  wildcard: ['key_value_delimiter', 'param_delimiter'],
  scheme: ['scheme'],
  method: ['verb'],
  placeholder: [],
  part: ['route', 'may_terminate', 'child_routes', 'route_plugins', 'prototypes'],
  chain: ['routes', 'route_plugins', 'prototypes'],
}

const ZF1_KEYS = ['type', 'defaults', 'chains', 'abstract']

/** What each type of Zend Framework 1 reads besides those. */
const ZF1_OPTIONS: Readonly<Record<string, readonly string[]>> = {
  route: ['route', 'reqs'],
  static: ['route'],
  regex: ['route', 'map', 'reverse'],
  hostname: ['route', 'reqs', 'scheme'],
  module: [],
  chain: ['chain'],
}

/** Keys that hold a part of a route, and so are no param when they stand among the defaults or constraints. */
const NESTED = ['defaults', 'constraints', 'reqs', 'child_routes']

/** The keys without which a route is not found, or cannot be read. */
const NEEDED = ['router', 'routes', 'type', 'options', 'route', 'regex', 'spec', 'chain']

const isEmpty = (value: unknown): boolean =>
  value == null || value === '' || (isObject(value) && Object.keys(value).length === 0)

/** The known name that `key` is probably a misspelling of. */
export function meantBy(key: string, known: readonly string[]): string | undefined {
  const nearest = nearestName(key.toLowerCase(), known)
  return nearest && editDistance(key.slice(0, 100).toLowerCase(), nearest.toLowerCase()) <= nearest.length / 3
    ? nearest
    : undefined
}

/** Reports each key of a route that its framework never read. */
export function remarkOnIgnoredKeys({ isZf1, name }: RouteType, route: Params, remark: Remark): void {
  const byType = isZf1 ? ZF1_OPTIONS : LAMINAS_OPTIONS
  const own = [...byType[name]!, ...(isZf1 ? ZF1_KEYS : ['defaults'])]
  const options = isZf1 ? route : isObject(route.options) ? route.options : {}
  const report = (key: string, where: string, mend: string): void =>
    remark(`${show(key)}${where} is left out, since ${isZf1 ? 'Zend' : 'Laminas'} ignores it. ${mend}`)

  function check(
    given: Params,
    known: readonly string[],
    where: string,
    elsewhere: readonly string[],
    move: string,
  ): void {
    for (const [key, value] of Object.entries(given)) {
      if (known.includes(key) || isEmpty(value)) continue
      const reader = Object.keys(byType).find((type) => byType[type]!.includes(key))
      const meant = meantBy(key, [...known, ...elsewhere])
      if (elsewhere.includes(key)) report(key, where, `Move it ${move}`)
      else if (reader) report(key, where, `A ${reader} route reads it, and this is a ${name} route`)
      else if (!meant) report(key, where, 'If a page needs it, put it in "defaults"')
      else
        report(key, where, `Rename it to "${meant}"${known.includes(meant) ? '' : `, and move it ${move}`}`)
    }
  }

  if (!isZf1) check(route, LAMINAS_KEYS, '', own, 'into "options"')
  check(options, own, isZf1 ? '' : ' in "options"', isZf1 ? [] : LAMINAS_KEYS, 'out of "options"')
  for (const outer of NESTED.filter((key) => own.includes(key))) {
    const given = options[outer]
    for (const [key, value] of Object.entries(isObject(given) ? given : {})) {
      if (key === 'may_terminate' || (NESTED.includes(key) && isObject(value)))
        remark(
          `${show(key)} stands inside "${outer}", where it is taken for the name of a param. Move it out`,
        )
    }
  }
}

/** Reports a constraint on no param, where it was probably meant for another or for a child's. */
export function remarkOnStrayConstraints(
  constraints: Params,
  tokens: readonly Token[],
  children: unknown,
  remark: Remark,
): void {
  const params = tokens.flatMap((token) => (token.kind === 'param' ? token.name : []))
  const free = params.filter((name) => !Object.hasOwn(constraints, name))
  const keys = Object.keys(constraints)
  for (const key of keys.filter((each) => !params.includes(each) && !NESTED.includes(each))) {
    const meant =
      meantBy(key, free) ??
      free.find((name) => name.includes(key) || key.includes(name) || keys.length + free.length === 2)
    const mend = hasFreeParam(children, key)
      ? 'A child does not inherit it'
      : meant && `"${meant}" has no constraint`
    if (mend)
      remark(`the constraint on ${show(key)} is left out, since its pattern has no such param. ${mend}`)
  }
}

/** Whether one of these routes has a param of this name, with no constraint. */
function hasFreeParam(routes: unknown, name: string): boolean {
  return Object.values(isObject(routes) ? routes : {}).some((route) => {
    const { route: pattern, constraints, reqs } = Object(Object(route).options ?? route) as Params
    return (
      String(pattern)
        .match(/(?<=:)[\w-]+/g)
        ?.includes(name) && !(name in Object(constraints ?? reqs))
    )
  })
}

/** Says so if a key that a route needs is there in another letter case, at any depth. */
export function findMiscasedKey(config: unknown, depth = 0): string | undefined {
  for (const [key, value] of Object.entries(isObject(config) && depth < MAX_DEPTH ? config : {})) {
    const lower = key.toLowerCase()
    if (key !== lower && NEEDED.includes(lower))
      return `the key ${show(key)} is not read, since letter case counts in a config. Write "${lower}", and check the other keys`
    const below = NESTED.includes(key) ? undefined : findMiscasedKey(value, depth + 1)
    if (below) return below
  }
  return undefined
}
