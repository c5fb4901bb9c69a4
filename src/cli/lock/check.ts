import { boundedCopy, compileBounded } from '../../analysis/slow-regexes/bounded-table.js'
import type { MatcherOptions, RouteTable } from '../../core/definition.js'
import { isInBase } from '../../core/match/match.js'
import { parseUrl } from '../../core/url.js'
import type { Table } from '../../core/table/table.js'
import { addTo } from '../../core/values.js'
import { explainWith } from '../../devtools/explain/explain.js'
import { findMisses } from '../../devtools/explain/misses.js'
import { Failure, printableLine } from '../failure.js'
import { createJudge, type Fault } from './holds.js'
import { readLock, type Lock, type LockedUrl } from './lock-file.js'
import { suggestRedirects } from './suggest-redirect.js'

/** A locked route with URLs that no longer hold. */
export interface BrokenRoute extends Fault {
  readonly route: string
  /** The URL that `reason` is about. */
  readonly example: string
  readonly urls: readonly string[]
  /** Routes to paste at the top level of the table, if the page has moved. */
  readonly redirect: string | null
}

/**
 * For a build: the report on the lock at `file`, ready to print. Gives nothing if every URL holds or there is no such
 * file. A lock that cannot be read is reported too. `options` are for a table that is not compiled yet.
 */
export function checkLock(
  routes: RouteTable | Table,
  options: MatcherOptions | undefined,
  file: string,
): string | undefined {
  try {
    const lock = readLock(file)
    if (!lock) return undefined
    const table =
      routes.routes instanceof Map
        ? boundedCopy(routes as Table)
        : compileBounded(routes as RouteTable, options)
    const broken = findBroken(table, lock)
    return broken.length > 0 ? brokenToText(broken) : undefined
  } catch (error) {
    if (error instanceof Failure) return printableLine(error.message)
    throw error
  }
}

/** The routes of a lock whose URLs do not all hold in this table. */
export function findBroken(table: Table, lock: Lock): BrokenRoute[] {
  const judge = createJudge(table, lock)
  const byRoute = new Map<string, LockedUrl[]>()
  for (const locked of lock.urls) if (judge(locked)) addTo(byRoute, locked.route, locked)
  const redirects = suggestRedirects(table, lock, byRoute)
  return [...byRoute].map(([route, broken]) => {
    const example = broken.reduce((shortest, each) =>
      each.url.length < shortest.url.length ? each : shortest,
    )
    const { cause, reason } = judge(example)!
    return {
      route,
      example: example.url,
      cause,
      reason: cause === 'no-route' ? reason + whyNot(table, example) : reason,
      urls: broken.map(({ url }) => url),
      redirect: redirects.get(route) ?? null,
    }
  })
}

/** The end of the sentence "no route takes it". */
function whyNot(table: Table, { url, route: name }: LockedUrl): string {
  const route = table.routes.get(name)
  const parsed = parseUrl(url, table.maxLength, table.origin)
  if (!parsed || !isInBase(table, url)) return `: ${explainWith(table, url).refused!.reason}`
  if (!route) return ', and its route is gone'
  // Only its own route is asked, since a parent that moves may take a thousand others with it.
  const [miss] = findMisses({ ...table, routes: new Map([[name, route]]) }, parsed)
  return miss ? `: ${miss.reason}` : ''
}

/** The report of `pathpair check`. */
export function brokenToText(broken: readonly BrokenRoute[]): string {
  const total = broken.reduce((sum, { urls }) => sum + urls.length, 0)
  const lines = broken.flatMap(({ route, example, reason, urls, redirect }) => [
    `${route}: ${count(urls.length, 'URL')}`,
    `  example: ${example}`,
    `  reason: ${reason}`,
    ...(redirect
      ? [
          '  It has moved. Add this at the top level of the table:',
          ...redirect.split('\n').map((line) => `    ${line}`),
        ]
      : []),
    '',
  ])
  return [
    `${count(total, 'locked URL')} no longer ${total === 1 ? 'holds' : 'hold'}.`,
    '',
    ...lines,
    'Undo the change, or add a route with the old path and a `redirect`. To let these URLs go, run:',
    `  pathpair lock ${broken.map(({ route }) => `--forget${route.startsWith('-') ? '=' : ' '}${shellWord(route)}`).join(' ')}`,
  ]
    .map(printableLine)
    .join('\n')
}

/** "1 URL", "2,000 URLs". */
export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`
}

function shellWord(text: string): string {
  return /^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`
}
