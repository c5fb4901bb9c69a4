import { attempt } from '../../analysis/samples/samples.js'
import { compileBounded } from '../../analysis/slow-regexes/bounded-table.js'
import { bool, decimal, int, list } from '../../core/codecs.js'
import type { RouteDefinition } from '../../core/definition.js'
import { RouteError } from '../../core/errors.js'
import type { Route } from '../../core/table/compile-route.js'
import type { Param } from '../../core/table/params.js'
import type { Table } from '../../core/table/table.js'
import { addTo, record } from '../../core/values.js'
import { createJudge } from './holds.js'
import { pageOf, type Lock, type LockedRoute, type LockedUrl } from './lock-file.js'
import { recordRoute } from './record.js'

/** A route to be added, as a value and as the code of each of its options. */
interface Draft {
  readonly definition: RouteDefinition
  readonly code: readonly string[]
}

/**
 * For each route's broken URLs, the code to paste at the top level of the table so that they hold again. It is tried
 * first: a route gets no suggestion unless that mends every one of its URLs.
 */
export function suggestRedirects(
  table: Table,
  lock: Lock,
  brokenByRoute: ReadonlyMap<string, readonly LockedUrl[]>,
): Map<string, string> {
  const taken = new Set([...table.routes.keys(), ...lock.routes.keys()])
  const top = [...table.routes.values()].filter(({ chain }) => chain.length === 1)
  const routes = record(Object.fromEntries(top.map(({ name, definition }) => [name, definition])))
  const lines = new Map<string, string[]>()

  for (const [name, broken] of brokenByRoute) {
    const stem = `old${name.replace(/(?:^|[^A-Za-z\d]+)([A-Za-z\d]?)/g, (_, first: string) => first.toUpperCase())}`
    for (const { definition, code } of draftRedirects(table, lock, broken[0]!)) {
      let key = stem
      for (let count = 2; taken.has(key); count++) key = stem + count
      taken.add(key)
      routes[key] = definition
      const options = `{ ${code.join(', ')} }`
      addTo(
        lines,
        name,
        `${key}: ${typeof definition.redirect === 'function' ? `route(${options})` : options},`,
      )
    }
  }
  if (lines.size === 0) return new Map()
  const judge = createJudge(compileBounded(routes, table.options), lock)
  const mending = [...lines].filter(([name]) => !brokenByRoute.get(name)!.some(judge))
  return new Map(mending.map(([name, each]) => [name, each.join('\n')]))
}

/** A route for each pattern that a locked URL's route had, and that its page does not have. */
function draftRedirects(table: Table, lock: Lock, locked: LockedUrl): Draft[] {
  const page = table.routes.get(pageOf(locked))
  if (!page) return []
  const patternsOf = ({ pattern, languages = {} }: LockedRoute): string[] => [
    ...new Set([pattern, ...Object.values(languages)]),
  ]
  const current = patternsOf(recordRoute(table, page))
  return patternsOf(lock.routes.get(locked.route)!)
    .filter((pattern) => !current.includes(pattern))
    .map((pattern) => draftRedirect(pattern, page))
    .filter(({ definition }) => !(attempt(() => compileBounded({ definition })) instanceof RouteError))
}

/** A route that takes the URLs of an old pattern to a page. */
function draftRedirect(pattern: string, page: Route): Draft {
  const [, scheme, host, path = ''] = /^(?:(\w+):\/\/)?((?!\[\/)[^/]*?(?=\[?\/|$))?(.*)$/s.exec(pattern)!
  const oldNames = [...`${host ?? ''}${path}`.matchAll(/[:*]([A-Za-z_$][\w$]*)/g)].map(([, name]) => name!)
  // Names that have changed are taken to be in the same order.
  const unused = [...page.params.values()].filter(({ name, repeats }) => !repeats && !oldNames.includes(name))
  const heirs = new Map(
    oldNames.flatMap((name) => {
      const heir = page.params.get(name) ?? unused.shift()
      return heir ? [[name, heir] as const] : []
    }),
  )

  const definition: Record<string, unknown> = {}
  const code: string[] = []
  function set(option: string, value: unknown, text: string): void {
    definition[option] = value
    code.push(`${option}: ${text}`)
  }
  function setRules(option: string, params: (readonly [string, Param])[]): void {
    const rules = params.flatMap(([name, param]) => ruleFor(param).map((rule) => ({ name, ...rule })))
    if (rules.length > 0)
      set(
        option,
        Object.fromEntries(rules.map(({ name, value }) => [name, value])),
        `{ ${rules.map(({ name, text }) => `${keyOf(name)}: ${text}`).join(', ')} }`,
      )
  }

  if (scheme) set('scheme', scheme, quote(scheme))
  if (host) set('host', host, quote(host))
  set('path', path || '/', quote(path || '/'))
  setRules('constraints', [...heirs])
  if (/\*\]*$/.test(path))
    setRules(
      'pairs',
      page.pairs.filter((param) => param.list).map((param) => [param.name, param]),
    )

  const renames = [...heirs].filter(([name, heir]) => name !== heir.name)
  if (renames.length === 0) set('redirect', page.name, quote(page.name))
  else {
    const moves = renames.map(([name, heir]) => `${heir.name}: ${name}`).join(', ')
    const newName = (name: string): string => heirs.get(name)?.name ?? name
    set(
      'redirect',
      (params: object) => ({
        to: page.name,
        params: Object.fromEntries(Object.entries(params).map(([name, value]) => [newName(name), value])),
      }),
      `({ ${renames.map(([name]) => name).join(', ')}, ...others }) => ({ to: ${quote(page.name)}, params: { ...others, ${moves} } })`,
    )
  }
  return { definition, code }
}

/** The constraint that an old param needs, so that its route takes no more URLs than the page can. */
function ruleFor({ codec, list: isList }: Param): { value: unknown; text: string }[] {
  if (isList) return [{ value: list(), text: 'list()' }]
  if (codec?.values)
    return [
      {
        value: codec,
        text: `oneOf(${codec.values.map((each) => (typeof each === 'string' ? quote(each) : each)).join(', ')})`,
      },
    ]
  if (codec?.pattern) return [{ value: codec, text: String(codec.pattern) }]
  const known = codec?.expects && CODEC_NAMES.get(codec.expects)
  return known ? [{ value: codec, text: known }] : []
}

/** By `expects`, since the app's module may have its own copy of pathpair. */
const CODEC_NAMES = new Map(
  Object.entries({ int, decimal, bool }).map(([name, codec]) => [codec.expects, name]),
)

function quote(text: string): string {
  return `'${JSON.stringify(text).slice(1, -1).replaceAll("'", "\\'")}'`
}

function keyOf(name: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : quote(name)
}
