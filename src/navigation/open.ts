// Runs a page's guards and loaders. Navigations, reloads and preloads all do that in the same way.
import { fail, RouteError } from '../core/errors.js'
import type { Built } from '../core/href/href.js'
import { identityOfAll } from '../core/identity.js'
import { redirectOf } from '../core/redirect.js'
import type { Route } from '../core/table/compile-route.js'
import { pick } from '../core/values.js'
import { toLocation, urlOf } from './address/location.js'
import type { Steps } from './base/drive.js'
import { isSignal, NotFound, Redirection, runAppCode, type AppCall } from './base/signals.js'
import { fitsLocation } from './data/reads.js'
import { buildTarget, keptQuery, type Site } from './links/target.js'
import { layoutDataToKeep } from './keep.js'
import { ownParams, type Destination, type Failure, type Opening, type Stop } from './page/page.js'
import { traitsOf, type PageRequest } from './page/request.js'
import { resolve, spelledLocation } from './page/resolve.js'
import { until, type Engine } from './state.js'

const MAX_REDIRECTS = 20

/** Matches a request's URL. Nothing runs yet. */
export function createOpening({ state }: Engine, request: PageRequest, controller: AbortController): Opening {
  const { table, user, version } = state
  const to = resolve(table, request.location)
  const { hops = [] } = request
  return { request, to, asked: to, hops, hasEntry: !traitsOf(request).isAskedFor, controller, user, version }
}

/** Runs the guards and then the loaders, and follows redirects inside the app. The result is left in `opening.to`. */
export function* open(engine: Engine, opening: Opening): Steps {
  try {
    for (;;) {
      const { to } = opening
      if (to.isExternal && (!opening.hasEntry || opening.hops.length > 0))
        return redirectTo(opening, { origin: urlOf(to.location), path: '' })
      yield* guard(engine, opening)
      // A guard may have refused by calling `navigate()`. That replaces a navigation, and a reload waits for it.
      if (traitsOf(opening.request).reloads)
        yield until(engine, () => engine.state.navigation?.request.cause !== 'navigate')
      yield* load(engine, opening)
      // A refusal may be due to an old `context`, as when a handler signs in and then navigates. So wait for React to
      // render: a new one starts this navigation again.
      yield to.isRefused && traitsOf(opening.request).isAskedFor && engine.hooks.afterRender?.(opening)
      if (!to.redirect || to.elsewhere) return

      yield noteFailures(engine, to)()
      opening.hops = [...opening.hops, urlOf(to.location)]
      opening.to = resolve(engine.table, toLocation(to.redirect, to.location.state))
      engine.cache.sweep()
    }
  } catch (error) {
    refuse(engine, opening, 0, error)
  }
}

/** Runs the guards one by one, parents first, then follows the matched route's `redirect`. */
export function* guard(engine: Engine, opening: Opening): Steps {
  const { to, request, hops, controller } = opening
  const { chain, params } = to
  // The guards have just run: for the page being refreshed, or on the server, whose HTML the first render must match.
  if (hops.length === 0 && (request.server || request.cause === 'refresh')) to.guarded = chain.length
  if (request.server) to.stop = request.server.stop

  // A page that is not found is still guarded, so that a stranger cannot probe for what exists.
  for (; to.guarded < chain.length; to.guarded++) {
    const route = chain[to.guarded]!
    try {
      const { guard: own, redirect } = route.definition
      if (own) {
        const location = (to.spelled ??= spelledLocation(to))
        const args = {
          name: chain.at(-1)!.name,
          params,
          location,
          url: location.pathname + location.search,
          get context() {
            return engine.contextReads.view()
          },
          signal: controller.signal,
          isPreload: request.cause === 'preload',
        }
        yield* pass(route, () => own(args))
      }
      if (route === to.route && redirect) return redirectTo(opening, movedTo(engine, to, route))
    } catch (thrown) {
      return refuse(engine, opening, Math.min(to.guarded, to.stop?.depth ?? Infinity), thrown, 'guard')
    }
  }
}

/** Runs one guard, and throws unless it admits the visitor. */
function* pass(route: Route, callGuard: () => unknown, isSuspect?: boolean): Steps {
  const call: AppCall = { isSuspect }
  const result = yield runAppCode(callGuard, call)
  if (isSignal(result)) throw result
  // Other code, such as a query function, may have made the refusal. A guard that forgets to throw does so again.
  if (result === undefined && call.made && !call.isCertain && !isSuspect)
    return yield* pass(route, callGuard, true)
  // Only nothing admits: `context.user?.isAdmin` must fail on its author's first try, not open for strangers.
  const mistake = result !== undefined ? 'returned a value' : call.made && 'made a refusal without `throw`'
  if (mistake)
    fail(
      'BAD_ROUTE',
      route.name,
      `its guard ${mistake}. Return nothing to admit, and throw redirect() or notFound() to refuse`,
    )
}

/** Starts the loaders and imports of all matched routes together. The failure nearest the top decides. */
export function* load(engine: Engine, opening: Opening): Steps {
  const { to, request, controller } = opening
  const { server, cause: purpose } = request
  const { chain, loads, stop } = to
  opening.outdated = undefined
  if (to.redirect) return

  chain.slice(0, server ? server.loaded : stop?.depth).forEach((route, depth) => {
    const { loader, lazy, loaderKey } = route.definition
    // A loader above may have navigated.
    if (controller.signal.aborted || !(loader || lazy)) return
    const params = pick(
      ownParams(route, to.params),
      (name) => !Array.isArray(loaderKey) || loaderKey.includes(name),
    )
    const key = route.name + identityOfAll(chain.at(-1)!, params)
    const location = (to.spelled ??= spelledLocation(to))
    const given = server?.loaderFor?.(route)
    loads[depth] = engine.cache.obtain({
      route,
      params,
      key,
      location,
      above: loads.slice(0, depth),
      purpose,
      version: opening.version,
      given,
    })
    server?.onLoad?.(loads[depth], depth)
  })

  for (const [depth, each] of loads.entries()) {
    // Wait for the import separately, since the module may export a `pendingComponent` to show while the loader runs.
    if (each?.status === 'running') yield Promise.race([each.imported ?? each.ended, each.ended])
    if (each?.status === 'running') yield each.ended
    // A load that began for another location may only now have read a part that differs.
    if (each && !fitsLocation(each, to.spelled!)) return yield* load(engine, opening)
    if (each?.status !== 'failed') continue
    const old = layoutDataToKeep(engine, opening, each)
    if (old) {
      const failure: Stop = { kind: 'error', depth, error: each.error, source: each.source }
      opening.outdated ??= { failure, version: old.version }
      to.errors.push(each)
      loads[depth] = old
      continue
    }
    // After a failed refresh, drop the old data too: the record may be deleted, or the visitor may have lost access.
    if (purpose === 'refresh') engine.cache.drop(({ name }) => name === each.route.name)
    return refuse(engine, opening, depth, each.error, each.source)
  }
}

/** Ends the page at `depth`, with what the guard or loader there threw. */
function refuse(
  engine: Engine,
  opening: Opening,
  depth: number,
  thrown: unknown,
  source?: Stop['source'],
): void {
  const { to } = opening
  to.isRefused = true
  let error = thrown
  if (thrown instanceof Redirection) {
    try {
      return redirectTo(opening, targetOf(engine, to, thrown))
    } catch (failure) {
      error = failure
    }
  }
  if (error instanceof NotFound) to.stop = { kind: 'not-found', depth }
  else to.stop = { kind: 'error', depth, error, source }
  // A load keeps its own error.
  if (error !== thrown || !source || source === 'guard') to.errors.push({ error, source })
}

/** Where a `redirect()` or `redirect.url()` leads from a page. Throws a `RouteError` if it has no href that is safe. */
export function targetOf(site: Site, from: Destination, { to, params, options, locate }: Redirection): Built {
  return locate ? locate(site as never, from.location) : buildTarget(site, from, to, params, options)
}

/** Where the `redirect` of the matched route leads. The query and hash are kept. */
function movedTo(site: Site, from: Destination, route: Route): Built {
  const { next, params } = redirectOf(site.table, route, from.params)
  const { origin, path } = buildTarget(site, from, next.name, params)
  const kept = keptQuery(
    from,
    (key) => Object.hasOwn(params, key) && (route.params.get(key) ?? next.params.get(key))?.place === 'query',
  )
  const query = kept.length > 0 ? (path.includes('?') ? '&' : '?') + kept.join('&') : ''
  return { origin, path: path + query + from.location.hash }
}

function redirectTo({ to, hops }: Opening, target: Built): void {
  const href = target.origin + target.path
  checkHops([...hops, urlOf(to.location)], href)
  to.redirect = href
  if (target.origin) to.elsewhere = target
}

/** Throws `REDIRECT_LOOP` if going from the last of `hops` to `href` is one redirect too many. */
export function checkHops(hops: readonly string[], href: string): void {
  if (hops.length <= MAX_REDIRECTS) return
  const trail = [...hops, href].join(' → ')
  throw new RouteError(
    'REDIRECT_LOOP',
    `More than ${MAX_REDIRECTS} redirects: ${trail}. Let one of these routes through.`,
  )
}

/**
 * Collects the errors of a page's guard and loaders, also those that are not shown because a route above failed or
 * redirected. Call it before the loads are aborted. Returns a function that reports each once.
 */
export function noteFailures(engine: Engine, to: Destination): () => void {
  const { errors, loads } = to
  const reported = new Set<unknown>()
  function reportOnce(failure: Failure): void {
    const { error, source, isReported } = failure
    // A navigation and a reload may share a load, and a loader may rethrow what `parent()` gave it.
    if (!isSignal(error) && !isReported && !reported.has(error)) engine.report(error, source, to)
    reported.add(error)
    failure.isReported = true
  }
  const failed = [...loads.flatMap((each) => (each?.status === 'failed' ? each : [])), ...errors]
  for (const each of loads) {
    // A loader may have just rejected while its `status` is still `'running'`. Only then does its promise win this race.
    if (each?.status === 'running')
      Promise.race([each.result, undefined]).catch((error) => reportOnce(Object.assign(each, { error })))
  }
  return () => failed.forEach(reportOnce)
}
