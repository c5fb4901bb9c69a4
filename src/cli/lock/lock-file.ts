import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { isObject } from '../../core/values.js'
import { Failure } from '../failure.js'

// The format is in docs/keeping-urls.md: one JSON object on each line, so that a diff shows whole URLs.

/** The lock's name in the working folder. */
export const LOCK_FILE = 'pathpair.lock'

const VERSION = 1
const LAST_LINE = '{"end":true}'

/** The decoded text of each param. A list has one text for each item. */
export type Texts = Readonly<Record<string, string | readonly string[]>>

/** A route's whole pattern, without the basename. */
export interface LockedRoute {
  readonly pattern: string
  /** The pattern in each language that spells it differently. */
  readonly languages?: Readonly<Record<string, string>> | undefined
}

/** A URL, and what it opens. */
export interface LockedUrl {
  readonly url: string
  /** The route that takes it. */
  readonly route: string
  /** The page that the route's `redirect` leads to. */
  readonly opens?: string | undefined
  /** What the page reads from the host and path, from declared pairs and query keys, and from other pairs. */
  readonly path?: Texts | undefined
  readonly keys?: Texts | undefined
  readonly kept?: Texts | undefined
}

/** What `pathpair.lock` holds. */
export interface Lock {
  readonly routes: ReadonlyMap<string, LockedRoute>
  readonly urls: readonly LockedUrl[]
}

/** The name of the page that a locked URL opens. */
export function pageOf({ route, opens }: LockedUrl): string {
  return opens ?? route
}

/** The lock in a file, or `undefined` if there is no such file. Refuses one that it cannot read whole. */
export function readLock(file: string): Lock | undefined {
  if (!existsSync(file)) return undefined
  let text: string
  try {
    text = new TextDecoder('utf-8', { fatal: true }).decode(readFileSync(file))
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException
    const isEncoding = code === 'ERR_ENCODING_INVALID_ENCODED_DATA'
    throw new Failure(
      isEncoding ? `${file} is not text in UTF-8. Save it as UTF-8.` : `Cannot read ${file}: ${message}.`,
    )
  }
  return parseLock(text, file)
}

function parseLock(text: string, file: string): Lock {
  function damaged(problem: string): never {
    throw new Failure(`${file} is damaged: ${problem}. Restore it from version control.`)
  }
  const lines = text
    .split(/\r\n?|\n/)
    .map((line, index) => ({ line: line.trim(), number: index + 1 }))
    .filter(({ line }) => line)
  const mark = lines.find(({ line }) => /^([<=>|])\1{6}/.test(line))
  if (mark)
    throw new Failure(
      `${file} has a merge mark on line ${mark.number}. Keep the lines of both sides, delete the marks, and run pathpair lock.`,
    )

  const [head, ...rows] = lines.map(({ line }) => parseLine(line))
  if (head?.pathpair !== 'lock' || !Number.isInteger(head.version) || (head.version as number) < 1)
    damaged(lines.length > 0 ? 'its first line does not give the version of its format' : 'it is empty')
  if (head.version !== VERSION)
    throw new Failure(
      `${file} has format version ${head.version}, which is newer than this pathpair reads. Upgrade pathpair.`,
    )
  if (rows.pop()?.end !== true) damaged(`it is cut short, or has text after its last line, ${LAST_LINE}`)

  const routes = new Map<string, LockedRoute>()
  const urls: LockedUrl[] = []
  rows.forEach((row, index) => {
    if (hasShape<LockedUrl>(row, URL_SHAPE)) urls.push(row)
    else if (hasShape<LockedRoute & { route: string }>(row, ROUTE_SHAPE))
      routes.set(row.route, { pattern: row.pattern, languages: row.languages })
    else damaged(`line ${lines[index + 1]!.number} is neither a route nor a URL`)
  })
  const unknown = urls.flatMap((each) => [each.route, pageOf(each)]).find((name) => !routes.has(name))
  if (unknown !== undefined) damaged(`the line with the pattern of "${unknown}" is missing`)
  return { routes, urls }
}

function parseLine(line: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(line)
    return isObject(value) ? value : undefined
  } catch {
    return undefined
  }
}

type Test = (value: unknown) => boolean

const isText: Test = (value) => typeof value === 'string'
const isTexts: Test = (value) => isText(value) || (Array.isArray(value) && value.every(isText))
const optionalMapOf =
  (test: Test): Test =>
  (value) =>
    value === undefined || (isObject(value) && !Array.isArray(value) && Object.values(value).every(test))

const ROUTE_SHAPE = { route: isText, pattern: isText, languages: optionalMapOf(isText) }
const URL_SHAPE = {
  url: isText,
  route: isText,
  opens: (value: unknown) => value === undefined || isText(value),
  path: optionalMapOf(isTexts),
  keys: optionalMapOf(isTexts),
  kept: optionalMapOf(isTexts),
}

function hasShape<T>(row: unknown, shape: Record<string, Test>): row is T {
  return (
    isObject(row) &&
    Object.keys(row).every((key) => Object.hasOwn(shape, key)) &&
    Object.entries(shape).every(([key, test]) => test(row[key]))
  )
}

/** The text of a lock: each route that its URLs name, in order of name, followed by its URLs. */
export function lockToText({ routes, urls }: Lock): string {
  const linesByRoute = new Map<string, Set<string>>()
  for (const each of urls) {
    for (const name of [each.route, pageOf(each)])
      if (!linesByRoute.has(name)) linesByRoute.set(name, new Set())
    linesByRoute.get(each.route)!.add(`  ${JSON.stringify(each)}`)
  }
  const body = [...linesByRoute.keys()]
    .sort()
    .flatMap((route) => [
      JSON.stringify({ route, ...routes.get(route) }),
      ...[...linesByRoute.get(route)!].sort(),
    ])
  return [JSON.stringify({ pathpair: 'lock', version: VERSION }), ...body, LAST_LINE, ''].join('\n')
}

/** Replaces the file in one step, so that a failure leaves the old lock whole. */
export function writeLock(file: string, lock: Lock): void {
  const draft = `${file}.${process.pid}.tmp`
  try {
    writeFileSync(draft, lockToText(lock))
    renameSync(draft, file)
  } catch (error) {
    rmSync(draft, { force: true })
    throw new Failure(`Cannot write ${file}: ${(error as Error).message}.`)
  }
}
