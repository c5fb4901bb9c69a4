import { isCatchAll } from '../../core/match/catch-all.js'
import type { Fit } from '../../core/match/fit.js'
import { isExternal } from '../../core/table/external.js'
import type { Table } from '../../core/table/table.js'
import { addTo, type Params } from '../../core/values.js'
import { describeRoute } from '../../devtools/describe.js'
import { explainWith } from '../../devtools/explain/explain.js'
import { Failure, printableLine } from '../failure.js'
import { nameOf } from '../read-text.js'
import { count } from './check.js'
import { openUrl } from './open.js'
import { readUrls } from './read-urls.js'

const STATIC_FILE =
  /\.(?:css|[cm]?js|map|wasm|json|webmanifest|xml|txt|csv|ico|png|jpe?g|gif|svgz?|webp|avif|bmp|tiff?|woff2?|[ot]tf|eot|mp[34]|m4[av]|mov|avi|webm|og[gv]|wav|swf|pdf|docx?|xlsx?|pptx?|zip|t?gz|tar|br|exe|dmg)$|^\/\.well-known\//i

// These bound the memory and the report, however many different URLs there are.
const MAX_SHAPES = 20_000
const MAX_SEGMENTS = 8
const MAX_SEGMENT = 40
const MAX_EXAMPLE = 2000
const MAX_GROUPS = 100
const MAX_LINES_NAMED = 5

/** With more different segments than this after the same start, they are taken to be values. */
const MAX_SIBLINGS = 10

/** URLs of one shape that open nothing. */
export interface MissingGroup {
  /** Their path, with `*` for a segment that varies and `**` for several. */
  readonly group: string
  readonly count: number
  /** One of them, without its query. */
  readonly example: string
  readonly nearest: { readonly route: string | null; readonly reason: string } | null
}

/** What `pathpair check --urls` found. */
export interface UrlReport {
  readonly checked: number
  /** Requests of a log that do not count. */
  readonly skipped: number
  readonly unreadable: number
  readonly unreadableLines: readonly { readonly file: string; readonly line: number }[]
  /** How many URLs each route takes, the most first. */
  readonly routes: readonly { readonly route: string; readonly count: number; readonly isCatchAll: boolean }[]
  /** How many open nothing, and the largest groups of those. */
  readonly missing: number
  readonly groups: readonly MissingGroup[]
}

interface Tally {
  count: number
  readonly url: string
}

/** Puts the URLs in these files to a table. `onProgress` hears how many have been read. */
export async function checkUrls(
  table: Table,
  files: readonly string[],
  onProgress: (read: number) => void,
): Promise<UrlReport> {
  const totals = { checked: 0, skipped: 0, unreadable: 0, missing: 0 }
  const unreadableLines: { file: string; line: number }[] = []
  const opened = new Map<string, number>()
  const shapes = new Map<string, Tally>()

  function check(url: string, isFromLog: boolean): void {
    const { trail, page } = openUrl(table, url)
    const route = trail[0]?.route
    const ending = isFromLog && STATIC_FILE.exec(pathOf(url))?.[0]
    // A route such as `/feed.xml` makes a page of what looks like a file.
    if (ending && !(route && describeRoute(route).includes(ending))) return void totals.skipped++
    totals.checked++
    if (page && !refusingRoute(page)) return void opened.set(route!.name, (opened.get(route!.name) ?? 0) + 1)
    totals.missing++
    addShape(shapes, url)
  }

  for (const file of files) {
    const before = { ...totals }
    await readUrls(file, {
      url: check,
      skipped: () => totals.skipped++,
      unreadable(line) {
        if (totals.unreadable++ < MAX_LINES_NAMED) unreadableLines.push({ file: nameOf(file), line })
      },
      progress: () => onProgress(totals.checked + totals.skipped + totals.unreadable),
    })
    // A day's log may have only requests that do not count.
    if (totals.checked + totals.skipped === before.checked + before.skipped)
      throw new Failure(
        `${nameOf(file)} has no URL in it. Give a sitemap, an access log in the common or combined format, or a list with one URL on each line, starting with / or https://.`,
      )
  }
  if (totals.checked === 0)
    throw new Failure(
      `There is no URL to check in ${files.map(nameOf).join(', ')}: only GET requests for pages count, if they were answered with success or a redirect.`,
    )

  const routes = [...opened]
    .map(([route, amount]) => ({ route, count: amount, isCatchAll: isCatchAll(table.routes.get(route)!) }))
    .sort((a, b) => b.count - a.count)
  const groups = foldShapes(shapes)
    .slice(0, MAX_GROUPS)
    .map(([group, { count: amount, url }]) => ({
      group,
      count: amount,
      example: withoutSecrets(url),
      nearest: nearestMiss(table, url),
    }))
  return { ...totals, unreadableLines, routes, groups }
}

/** The route whose `dispatch` has no component for these params, so that the router shows "not found". */
function refusingRoute({ route, params }: Fit): string | undefined {
  if (isExternal(route, params)) return undefined
  return route.chain.find(
    ({ definition }) =>
      (definition.component as { accepts?: (params: Params) => boolean } | undefined)?.accepts?.(params) ===
      false,
  )?.name
}

/** A URL without its query, fragment, user and password. */
function withoutSecrets(url: string): string {
  return url.replace(/[?#].*/s, '').replace(/^(\w+:\/\/)[^/]*@/, '$1')
}

function pathOf(url: string): string {
  return /^(?:\w+:\/\/[^/?#]*)?([^?#]*)/.exec(url)![1]!
}

function addShape(shapes: Map<string, Tally>, url: string): void {
  const segments = pathOf(url)
    .split('/')
    .filter(Boolean)
    .map((segment) => (/^\d+$/.test(segment) || segment.length > MAX_SEGMENT ? '*' : segment))
  const shapeOf = (length: number): string =>
    `/${(segments.length > length ? [...segments.slice(0, length), '**'] : segments).join('/')}`
  let shape = shapeOf(MAX_SEGMENTS)
  if (!shapes.has(shape) && shapes.size >= MAX_SHAPES) shape = shapeOf(1)
  if (!shapes.has(shape) && shapes.size >= MAX_SHAPES * 1.5) shape = shapeOf(0)
  const tally = shapes.get(shape)
  if (tally) tally.count++
  else shapes.set(copy(shape), { count: 1, url: copy(url.slice(0, MAX_EXAMPLE)) })
}

/** A slice of a string keeps the whole of it in memory. */
function copy(text: string): string {
  return Buffer.from(text).toString()
}

/** Joins shapes such as `/blog/one` and `/blog/two` into `/blog/*` where there are many, and sorts them by count. */
function foldShapes(shapes: ReadonlyMap<string, Tally>): [string, Tally][] {
  const byCount = (a: { tally: Tally }, b: { tally: Tally }): number => b.tally.count - a.tally.count
  const rows = [...shapes].map(([shape, tally]) => ({ segments: shape.split('/'), tally })).sort(byCount)
  // The first segment names a part of the site, so it always stays.
  for (let at = 2; at <= MAX_SEGMENTS; at++) {
    const byStart = new Map<string, string[][]>()
    for (const { segments } of rows)
      if (at < segments.length && segments[at] !== '**')
        addTo(byStart, segments.slice(0, at).join('/'), segments)
    for (const siblings of byStart.values())
      if (new Set(siblings.map((segments) => segments[at])).size > MAX_SIBLINGS)
        for (const segments of siblings) segments[at] = '*'
  }
  const folded = new Map<string, Tally>()
  for (const { segments, tally } of rows) {
    const shape = segments.join('/')
    const known = folded.get(shape)
    folded.set(shape, known ? { count: known.count + tally.count, url: known.url } : tally)
  }
  return [...folded].sort(([, a], [, b]) => b.count - a.count)
}

function nearestMiss(table: Table, url: string): MissingGroup['nearest'] {
  const { trail, page } = openUrl(table, url)
  if (page)
    return {
      route: refusingRoute(page) ?? page.route.name,
      reason: 'its `dispatch` has no component for this URL',
    }
  // The redirect's own error may quote a query value.
  if (trail.length > 0) return { route: trail.at(-1)!.route.name, reason: 'its redirect fails for this URL' }
  const { refused, misses } = explainWith(table, url)
  if (refused) return { route: null, reason: refused.reason }
  const [miss] = misses
  if (!miss) return null
  return {
    route: miss.route,
    reason: miss.cause === 'query' ? miss.reason.replace(/, got `.*/s, '') : miss.reason,
  }
}

/** The report of `pathpair check --urls`. */
export function urlReportToText({
  checked,
  skipped,
  unreadable,
  unreadableLines,
  routes,
  missing,
  groups,
}: UrlReport): string {
  const width = checked.toLocaleString('en').length + 2
  const row = (amount: number, text: string): string =>
    `${amount.toLocaleString('en').padStart(width)}  ${text}`
  const below = (text: string): string => `${' '.repeat(width + 2)}${text}`
  const unlisted = groups.reduce((rest, group) => rest - group.count, missing)
  const places = unreadableLines.map(({ file, line }) => `${file}:${line}`).join(', ')
  return [
    `Checked ${count(checked, 'URL')}.`,
    ...(skipped > 0
      ? [
          `Left out ${count(skipped, 'request')}: not a GET, not answered with success or a redirect, or for a static file.`,
        ]
      : []),
    ...(unreadable > 0
      ? [
          `Could not read ${count(unreadable, 'line')}: ${places}${unreadable > unreadableLines.length ? ' and more' : ''}.`,
        ]
      : []),
    ...(routes.length > 0 ? ['', 'These open a route:'] : []),
    ...routes.map((each) => row(each.count, each.route + (each.isCatchAll ? ' (catch-all)' : ''))),
    '',
    missing > 0
      ? `${count(missing, 'URL')} ${missing === 1 ? 'opens' : 'open'} nothing:`
      : 'Every URL opens a route.',
    ...groups.flatMap(({ group, count: amount, example, nearest }) => [
      row(amount, group),
      ...(example === group ? [] : [below(`example: ${example}`)]),
      ...(nearest
        ? [below(nearest.route ? `nearest: ${nearest.route}: ${nearest.reason}` : nearest.reason)]
        : []),
    ]),
    ...(unlisted > 0 ? [row(unlisted, 'in smaller groups')] : []),
  ]
    .map(printableLine)
    .join('\n')
}
