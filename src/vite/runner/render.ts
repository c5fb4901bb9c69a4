import { createMemoryHistory } from 'history'
import type { ReactElement } from 'react'
import { buildHref } from '../../core/href/href.js'
import { matchUrl } from '../../core/match/match.js'
import { keepFullMessages } from '../../core/messages/message.js'
import { attempt } from '../../analysis/samples/samples.js'
import { isExternal } from '../../core/table/external.js'
import { compileTable, type Table } from '../../core/table/table.js'
import { elementOf, type AppModule } from '../../dom/app.js'
import { languageOf } from '../../dom/language.js'
import { keyIdentity, pageIdentity, type Prerendered } from '../../dom/prerendered.js'
import { createAppEngine } from '../../dom/store.js'
import { dehydrate, routerOf } from '../../navigation/router.js'
import { dispose } from '../../navigation/lifecycle.js'
import { startOver } from '../../navigation/navigate.js'
import { propsOf } from '../../navigation/props.js'
import { markStale } from '../../navigation/reload.js'
import type { Engine } from '../../navigation/state.js'
import { NotFound } from '../../navigation/base/signals.js'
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
  keepFullMessages()
  const table = compileTable(app.routes, app.routerOptions)
  return async (url) => {
    const found = matchUrl(table, url)
    if (found && isExternal(found.route, found.params)) return { kind: 'external' }
    const failures: unknown[] = []
    const engine = engineAt(url, app, table, (error) => failures.push(error))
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

/** All pages share one table. To compile it for each would take a time that grows with the square of their number. */
function engineAt(url: string, app: AppModule, table: Table, onError: (error: unknown) => void): Engine {
  const history = createMemoryHistory({ initialEntries: [url] })
  // The build is no visit, so the app's analytics and error reports hear nothing of it.
  const options = { ...app.routerOptions, routes: app.routes, history, onError, onPageView: undefined }
  return createAppEngine(options, table)
}

async function renderPage(engine: Engine, app: AppModule, failures: unknown[]): Promise<Rendered> {
  const router = routerOf(engine)
  const element = elementOf(app, router)
  if (!engine.page.route) throw new Error('no route matches it. Run pathpair explain with this URL.')
  if (app.App) await takeProps(engine, element)
  const time = Date.now()
  markStale(engine, () => false)
  startOver(engine)
  await router.ready()

  const { page } = engine
  const { stop, route, loads } = page
  // A guard that cannot work is no refusal.
  if (isBadRoute(stop?.error)) throw stop.error
  if (page.redirect) return { kind: 'refused' }
  if (page.guarded < page.chain.length)
    return { kind: 'refused', error: stop?.kind === 'error' ? describeError(stop.error) : undefined }
  if (stop?.kind === 'not-found') return { kind: 'not-found' }
  if (stop) throw stop.error
  // As from a `title` function.
  if (failures.length > 0) throw failures[0]

  const hydration = JSON.parse(dehydrate(router))
  const located = loads.flatMap((load) => (load?.read.has('search') ? load.route.name : []))
  // `App` may make a new context or key at each render.
  engine.hooks.mounting = { suits: () => true }
  const markup = await toMarkup(element, languageOf(page.params, engine.options))
  const canonical = attempt(() => buildHref(engine.table, route!, page.params))
  return {
    kind: 'content',
    route: route!.name,
    canonical: canonical instanceof Error ? page.location.pathname : canonical.path,
    title: page.title,
    ...markup,
    prerendered: {
      page: pageIdentity(page),
      hydration,
      time,
      key: keyIdentity(engine.state.user.key),
      located,
    },
  }
}

/** Renders `App` only as far as its `<Router>`, for the context that it gives the guards and loaders. */
async function takeProps(engine: Engine, element: ReactElement): Promise<void> {
  const reached = new Error()
  engine.hooks.mounting = {
    suits(given) {
      propsOf(engine).take(given, undefined)
      throw reached
    },
  }
  await toMarkup(element, undefined).catch((error) => error === reached || Promise.reject(error))
}
