import { createMemoryHistory } from 'history'
import { attempt } from '../../analysis/samples/samples.js'
import { buildHref } from '../../core/href/href.js'
import { matchUrl } from '../../core/match/match.js'
import { isExternal } from '../../core/table/external.js'
import { compileTable } from '../../core/table/table.js'
import { elementOf, type AppModule } from '../../dom/app.js'
import { languageOf } from '../../dom/language.js'
import { pageIdentity, type Prerendered } from '../../dom/prerendered.js'
import type { ContextOptions } from '../../navigation/base/options.js'
import { NotFound } from '../../navigation/base/signals.js'
import { hashOf, publicTitle, toHydration } from '../../navigation/data/hydration.js'
import { watchLocation, type LocationPart } from '../../navigation/data/reads.js'
import { dispose } from '../../navigation/lifecycle.js'
import { startOver } from '../../navigation/navigate.js'
import { engineFor, propsOf } from '../../navigation/props.js'
import { markStale } from '../../navigation/reload.js'
import { routerOf } from '../../navigation/router.js'
import type { Engine } from '../../navigation/state.js'
import { describeError, isBadRoute } from './describe-error.js'
import { toMarkup, type Markup } from './markup.js'

/** A page that anyone may see. */
export interface Content extends Markup {
  readonly kind: 'content'
  readonly route: string
  /** The href that the router writes for this route and params. */
  readonly canonical: string
  readonly title: string | undefined
  readonly prerendered: Prerendered
}

/** What the build has for a URL. */
export type Rendered =
  | Content
  /** A guard or a redirect leads elsewhere. `error` is what a guard threw, if that was no signal. */
  | { readonly kind: 'refused'; readonly error?: string }
  | { readonly kind: 'not-found' }
  | { readonly kind: 'external' }

/** Renders the page at a URL. Throws what its loader or component throws. */
export type Render = (url: string) => Promise<Rendered>

/** The renderer of an app's pages. */
export function createRenderer(app: AppModule): Render {
  // To compile it for each page would take a time that grows with the square of their number.
  const table = compileTable(app.routes, app.routerOptions)
  return async (url) => {
    const found = matchUrl(table, url)
    if (!found) throw new Error('no route matches it. Run pathpair explain with this URL.')
    if (isExternal(found.route, found.params)) return { kind: 'external' }
    const failures: unknown[] = []
    const history = createMemoryHistory({ initialEntries: [url] })
    // The build is no visit, so the app's analytics and error reports hear nothing of it.
    const quiet = { onError: (error: unknown) => void failures.push(error), onPageView: undefined }
    const engine = engineFor({ ...app.routerOptions, routes: app.routes, history, ...quiet }, table)
    try {
      return await renderPage(engine, app, failures)
    } catch (error) {
      if (error instanceof NotFound) return { kind: 'not-found' }
      throw error
    } finally {
      dispose(engine)
    }
  }
}

/** Renders the app once. Its `<Router>` suspends while the page loads, so guards and loaders get `App`'s context. */
async function renderPage(engine: Engine, app: AppModule, failures: unknown[]): Promise<Rendered> {
  const time = Date.now()
  const shows = new Set<LocationPart>()
  let stopWatching = watchPage(engine, shows)
  let loading: Promise<void> | undefined
  let isLoaded = false

  const outcome = await new Promise<Markup | Rendered>((resolve, reject) => {
    async function loadPage(given: ContextOptions): Promise<void> {
      stopWatching()
      const refusal = await load(engine, given, failures)
      // React is left waiting, and so renders nothing of that page.
      if (refusal) return new Promise(() => resolve(refusal))
      stopWatching = watchPage(engine, shows)
      isLoaded = true
    }
    engine.hooks.mounting = {
      suits(given) {
        if (isLoaded) return true
        throw (loading ??= loadPage(given).catch((error) => new Promise<void>(() => reject(error))))
      },
    }
    const language = languageOf(engine.page.params, engine.options)
    toMarkup(elementOf(app, routerOf(engine)), language).then(resolve, reject)
  })
  stopWatching()
  if ('kind' in outcome) return outcome
  // `App` has rendered no router, as while it waits for a session, or the page has rendered a `<Redirect>`.
  if (!isLoaded || engine.rendered.has('redirect')) return { kind: 'refused' }

  const { page, table, state } = engine
  const canonical = attempt(() => buildHref(table, page.route!, page.params))
  const hydration = { ...toHydration(engine)!, key: hashOf(state.user.key) }
  return {
    kind: 'content',
    route: page.route!.name,
    canonical: canonical instanceof Error ? page.location.pathname : canonical.path,
    title: publicTitle(engine),
    ...outcome,
    prerendered: { page: pageIdentity(page), hydration, time, shows: [...shows] },
  }
}

/** Adds each part of the page's location to `read` as it is read, until the result is called. */
function watchPage(engine: Engine, read: Set<LocationPart>): () => void {
  const { pages } = engine.state
  engine.set({ pages: { base: { ...pages.base, location: watchLocation(pages.base.location, read) } } })
  const watched = engine.state.pages
  return () => void (engine.state.pages === watched && engine.set({ pages }))
}

/** Runs the guards and loaders. Gives nothing if the page may be rendered. */
async function load(engine: Engine, given: ContextOptions, failures: unknown[]): Promise<Rendered | void> {
  // Until the page has loaded, nothing may call the hook that has led here.
  const { mounting } = engine.hooks
  engine.hooks.mounting = undefined
  propsOf(engine).take(given, undefined)
  engine.hooks.mounting = mounting
  markStale(engine, () => false)
  startOver(engine)
  await routerOf(engine).ready()

  const { stop, redirect, guarded, chain } = engine.page
  // A guard that cannot work is no refusal.
  if (isBadRoute(stop?.error)) throw stop.error
  if (redirect) return { kind: 'refused' }
  if (guarded < chain.length)
    return { kind: 'refused', error: stop?.kind === 'error' ? describeError(stop.error) : undefined }
  if (stop?.kind === 'not-found') return { kind: 'not-found' }
  if (stop) throw stop.error
  // As from a `title` function.
  if (failures.length > 0) throw failures[0]
}
