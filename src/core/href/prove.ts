import { encode } from '../encoding.js'
import { fail, show } from '../errors.js'
import { isSameValue } from '../identity.js'
import type { Fit } from '../match/fit.js'
import { matchUrl } from '../match/match.js'
import { messageFor } from '../messages/message.js'
import { maxTailLength } from '../url.js'
import type { Route } from '../table/compile-route.js'
import type { Candidate } from '../table/route-index.js'
import type { Table } from '../table/table.js'
import { NOTHING } from '../values.js'
import { expectedValue, valueNamed, type Draft } from './draft.js'
import { standsFor } from './format-value.js'
import { AS_ASKED, AS_KIN, AS_OTHER, BY_SLASHES, search, unlessRefused, type Attempt } from './search.js'
import { fitsOwnOrigin, writeEntries, writeOrigin, writePath, type Extra } from './write.js'

// The plain way to build an href, and the reference for any quicker one: write it, match it, and compare.

/**
 * Finds the shortest href that reads back as a draft, or throws a `RouteError`. `query` holds raw entries to
 * append. Each href that is written is added to `attempts`, and each route that it is matched against to `tried`.
 */
export function prove(
  table: Table,
  draft: Draft,
  query: readonly string[],
  hash: string,
  attempts: Attempt[] = [],
  tried?: Candidate[],
): Attempt {
  const { route } = draft
  let staysHere = false

  function attempt(extras: readonly Extra[]): Attempt {
    const origin = staysHere ? '' : writeOrigin(table, draft, extras)
    const entries = route.query.length > 0 ? writeEntries(draft, 'query', extras).concat(query) : query
    const tail = (entries.length > 0 ? `?${entries.join('&')}` : '') + hash
    const pathname = writePath(table, draft, extras)
    // Many sets of extras give the same href.
    const earlier = attempts.find(
      (each) => each.fit && each.pathname === pathname && each.tail === tail && each.origin === origin,
    )
    if (earlier) return earlier
    const written: Attempt = { origin, pathname, tail, likeness: AS_OTHER }
    attempts.push(written)
    checkLength(route, 'path is', pathname, table.maxLength)
    checkLength(route, 'query and hash are', tail, maxTailLength(table.maxLength))
    const fit = (written.fit = matchUrl(table, origin + pathname + tail, tried))
    written.likeness = likenessOf(fit)
    if (
      pathname.includes('//') &&
      !likenessOf(matchUrl(table, origin + pathname.replace(/\/+/g, '/') + tail, tried))
    )
      written.likeness &&= BY_SLASHES
    return written
  }

  function likenessOf(fit: Fit | undefined): number {
    if (!fit || !isKin(table, route, fit.route) || !readsBack(draft, fit)) return AS_OTHER
    return fit.route === route ? AS_ASKED : AS_KIN
  }

  function find(): Attempt | undefined {
    // Another origin has another session, so the present one is tried first: `www.` under `[www.]example.com`.
    staysHere = fitsOwnOrigin(table, draft)
    const found = search(draft, attempt)
    if (found || !staysHere) return found
    staysHere = false
    return search(draft, attempt)
  }

  // To PHP the text "false" is true, and an old server may read these URLs. So it is written only as a last resort.
  draft.spellsFalse = false
  let found = unlessRefused(find)
  draft.spellsFalse = true
  if ((found ??= find())) return found

  const { origin, pathname, tail, fit } = attempt(NOTHING)
  const outcome = fit ? `read back as "${fit.route.name}" with ${show(fit.params)}` : 'match no route'
  const mend = route.terminates
    ? 'Pass other params, add a default, constraint or priority that tells them apart, or use sameAs'
    : messageFor('It never matches alone')
  const declared = route.query.find(({ name }) => query.some((entry) => entry.startsWith(`${encode(name)}=`)))
  return fail(
    'AMBIGUOUS_URL',
    route.name,
    declared
      ? messageFor('query option has param', declared.name)
      : `${show(origin + pathname + tail)} would ${outcome}. ${mend}`,
  )
}

/** The match of a proved href, if that is a relative of `route` and not `route` itself. */
export function kinOf(route: Route, { fit }: Attempt): Fit | undefined {
  return fit!.route === route ? undefined : fit
}

function checkLength(route: Route, subject: string, text: string, limit: number): void {
  if (text.length > limit)
    fail(
      'BAD_PARAM',
      route.name,
      `the ${subject} over ${limit} characters. Shorten its params or raise maxLength`,
    )
}

/** Whether `found` may stand in for `route`: it is a parent or child of it, or of a route that it is the `sameAs`. */
function isKin({ routes }: Table, route: Route, found: Route): boolean {
  if (found === route) return true
  const aliases = new Set([route])
  for (const alias of aliases) {
    if (found.chain.includes(alias) || alias.chain.includes(found)) return true
    for (const name of [alias.definition.sameAs].flat()) aliases.add(routes.get(name!) ?? alias)
  }
  return false
}

/** Whether a match has the params asked for. */
function readsBack(draft: Draft, fit: Fit): boolean {
  const { params, route: found } = fit
  const { route, values, fixed } = draft
  const asked = new Set([...route.params.keys(), ...values.map(({ name }) => name), ...fixed])
  return [...asked, ...Object.keys(params)].every((name) => {
    const expected = expectedValue(draft, name)
    if (standsFor(route, name, expected, params[name]) || valueNamed(draft, name)?.isReadBy?.(fit))
      return true
    // A relative may bring its own default for a name that was not given and that this route does not write.
    const isAskedFor = expected !== undefined && asked.has(name)
    return !isAskedFor && isSameValue(found, name, params[name], found.defaults[name])
  })
}
