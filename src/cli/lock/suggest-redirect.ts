import { attempt } from '../../analysis/samples/samples.js'
import { compileBounded } from '../../analysis/slow-regexes/bounded-table.js'
import { bool, decimal, int, list } from '../../core/codecs.js'
import type { RouteDefinition } from '../../core/definition.js'
import { RouteError } from '../../core/errors.js'
import type { Route } from '../../core/table/compile-route.js'
import type { Param } from '../../core/table/params.js'
import type { Table } from '../../core/table/table.js'
import { createJudge } from './holds.js'
import { pageOf, type Lock, type LockedUrl } from './lock-file.js'
import { recordRoute } from './record.js'

/** A route to be added, as a value and as the code of each of its options. */
interface Draft {
  readonly definition: RouteDefinition
  readonly code: readonly string[]
}

/**
 * The routes to paste at the top level of the table, so that these URLs of one route hold again. They are tried
 * first: if they do not mend every one of the URLs, there is no suggestion.
 */
export function suggestRedirect(table: Table, lock: Lock, broken: readonly LockedUrl[]): string | undefined {
  const { route: name } = broken[0]!
  const page = table.routes.get(pageOf(broken[0]!))
  if (!page) return undefined
  const now = recordRoute(table, page)
  const { pattern, languages } = lock.routes.get(name)!
  const current = [now.pattern, ...Object.values(now.languages ?? {})]
  const patterns = [...new Set([pattern, ...Object.values(languages ?? {})])].filter(
    (each) => !current.includes(each),
  )
  if (patterns.length === 0) return undefined

  const drafts = new Map<string, Draft>()
  const stem = `old${name.replace(/(?:^|[^A-Za-z\d]+)(.?)/g, (_, first: string) => first.toUpperCase())}`
  for (let count = 1; drafts.size < patterns.length; count++) {
    const key = count > 1 ? stem + count : stem
    if (!table.routes.has(key) && !lock.routes.has(key))
      drafts.set(key, draftRedirect(patterns[drafts.size]!, page))
  }

  const top = [...table.routes.values()].filter(({ chain }) => chain.length === 1)
  const routes = Object.fromEntries(
    [...top.map((each) => [each.name, each] as const), ...drafts].map(([key, each]) => [
      key,
      each.definition,
    ]),
  )
  const mended = attempt(() => compileBounded(routes, table.options))
  if (mended instanceof RouteError || broken.some(createJudge(mended, lock))) return undefined
  return [...drafts]
    .map(([key, { definition, code }]) => {
      const options = `{ ${code.join(', ')} }`
      return `${key}: ${typeof definition.redirect === 'function' ? `route(${options})` : options},`
    })
    .join('\n')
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
