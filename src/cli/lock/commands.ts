import { createSampler } from '../../analysis/samples/samples.js'
import type { Table } from '../../core/table/table.js'
import { toJson, type Flags, type Outcome } from '../commands.js'
import { Failure } from '../failure.js'
import { loadTable } from '../load-table.js'
import { brokenToText, count, findBroken } from './check.js'
import { LOCK_FILE, lockToText, pageOf, readLock, writeLock, type Lock } from './lock-file.js'
import { openUrl } from './open.js'
import { checkUrls, urlReportToText } from './real-urls.js'
import { recordRoute, recordUrl } from './record.js'
import { sampleRoute } from './sample-urls.js'

/** Runs `pathpair lock`. */
export async function lockCommand(
  file: string | undefined,
  flags: Flags & { forget?: string[] },
): Promise<Outcome> {
  const before = readLock(LOCK_FILE)
  const kept = forget(before ?? { routes: new Map(), urls: [] }, flags.forget ?? [])
  const { table, notes } = await loadTable(file, flags)
  const broken = findBroken(table, kept)
  // While a URL is broken, nothing is added: a new route in the lock could no longer pass for a renamed one.
  const after = broken.length > 0 ? kept : extendLock(table, kept, notes)
  if (!before || lockToText(after) !== lockToText(before)) writeLock(LOCK_FILE, after)

  const urls = after.urls.length
  const added = broken.length > 0 ? 0 : urls - new Set(kept.urls.map(({ url }) => url)).size
  const forgotten = (before?.urls.length ?? 0) - kept.urls.length
  const summary = `${LOCK_FILE} has ${count(urls, 'URL')}: ${added} added${forgotten > 0 ? `, ${forgotten} forgotten` : ''}.`
  const text = broken.length > 0 ? `${summary} ${brokenToText(broken)}` : summary
  return {
    output: flags.json ? toJson({ urls, added, forgotten, broken }) : text,
    notes,
    code: broken.length > 0 ? 1 : 0,
  }
}

function forget(lock: Lock, names: readonly string[]): Lock {
  const unknown = names.find((name) => !lock.routes.has(name))
  if (unknown !== undefined)
    throw new Failure(`${LOCK_FILE} has no route named "${unknown}", so nothing was forgotten.`)
  const urls = lock.urls.filter((each) => !names.includes(each.route) && !names.includes(pageOf(each)))
  return { routes: new Map([...lock.routes].filter(([name]) => !names.includes(name))), urls }
}

/** Adds the table's samples to a lock that holds, and brings the names in it up to date. */
export function extendLock(table: Table, lock: Lock, notes: string[]): Lock {
  const urls = new Map(lock.urls.map(({ url }) => [url, recordUrl(url, openUrl(table, url).trail)]))
  const sampler = createSampler(table)
  for (const route of table.routes.values()) {
    if (!route.terminates) continue
    const { urls: samples, unsampled } = sampleRoute(table, sampler, route)
    for (const each of samples) urls.set(each.url, each)
    if (unsampled.length > 0)
      notes.push(
        `${route.name}: found no value that ${unsampled.map((name) => `"${name}"`).join(' or ')} takes, so no URL with it is locked.`,
      )
    else if (samples.length === 0 && route.children.length === 0)
      notes.push(`${route.name}: none of its sample URLs opens it, so none is locked. See pathpair lint.`)
  }
  const names = new Set([...urls.values()].flatMap((each) => [each.route, pageOf(each)]))
  const routes = new Map([...names].map((name) => [name, recordRoute(table, table.routes.get(name)!)]))
  return { routes, urls: [...urls.values()] }
}

/** Runs `pathpair check`. */
export async function checkCommand(
  file: string | undefined,
  flags: Flags & { urls?: string[] },
): Promise<Outcome> {
  if (flags.urls) return checkUrlsCommand(file, flags.urls, flags)
  const lock = readLock(LOCK_FILE)
  if (!lock)
    throw new Failure(
      `There is no ${LOCK_FILE} in this folder. Run pathpair lock, or check real URLs with --urls FILE.`,
    )
  const { table, notes } = await loadTable(file, flags)
  const broken = findBroken(table, lock)
  const urls = lock.urls.length
  const text =
    broken.length > 0
      ? brokenToText(broken)
      : `Every locked URL holds: ${count(urls, 'URL')} of ${count(lock.routes.size, 'route')}.`
  return { output: flags.json ? toJson({ urls, broken }) : text, notes, code: broken.length > 0 ? 1 : 0 }
}

async function checkUrlsCommand(
  file: string | undefined,
  sources: readonly string[],
  flags: Flags,
): Promise<Outcome> {
  const { table, notes } = await loadTable(file, flags)
  const { stderr } = process
  let shownAt = Date.now()
  let isShown = false
  function showProgress(read: number): void {
    if (!stderr.isTTY || Date.now() - shownAt < 200) return
    stderr.write(`\rRead ${count(read, 'URL')}`)
    shownAt = Date.now()
    isShown = true
  }
  try {
    const report = await checkUrls(table, sources, showProgress)
    return {
      output: flags.json ? toJson(report) : urlReportToText(report),
      notes,
      code: report.missing > 0 ? 1 : 0,
    }
  } finally {
    if (isShown) stderr.write('\r\x1b[K')
  }
}
