import { render } from '@testing-library/react'
import {
  createMemoryHistory,
  createRouter,
  Outlet,
  Router,
  text,
  useBlocker,
  useLoaderData,
  useLocation,
  useRouteParams,
  useRouter,
} from 'pathpair'
import { createContext, StrictMode, useContext, useState } from 'react'
import { createBackend, urlOf } from './backend.js'

/** By route: the params that are its own, and whether it has a guard and a loader. */
export const ROUTES = {
  home: { own: [] },
  login: { own: [] },
  org: { own: ['org'], isGuarded: true, loads: true },
  'org/list': { own: ['org', 'q'], loads: true },
  'org/item': { own: ['org', 'id'], isGuarded: true, loads: true },
  'org/note': { own: ['org', 'id'], isGuarded: true },
  'org/report': { own: ['org'], loads: true },
}

/** Where a visitor can go. `lands` is where a route's own redirect leads. */
export const PLACES = [
  { url: '/', name: 'home', params: {} },
  { url: '/org/a/item/1', name: 'org/item', params: { org: 'a', id: '1' } },
  { url: '/org/a/item/2', name: 'org/item', params: { org: 'a', id: '2' } },
  { url: '/org/a/item/2#end', name: 'org/item', params: { org: 'a', id: '2' }, options: { hash: 'end' } },
  { url: '/org/b/item/1', name: 'org/item', params: { org: 'b', id: '1' } },
  { url: '/org/a/list', name: 'org/list', params: { org: 'a' } },
  { url: '/org/a/list?q=x', name: 'org/list', params: { org: 'a', q: 'x' } },
  {
    url: '/org/a/list?from=mail',
    name: 'org/list',
    params: { org: 'a' },
    options: { query: { from: 'mail' } },
  },
  { url: '/org/a/note/1', name: 'org/note', params: { org: 'a', id: '1' } },
  { url: '/org/a/note/2', name: 'org/note', params: { org: 'a', id: '2' } },
  { url: '/org/a/report', name: 'org/report', params: { org: 'a' } },
  { url: '/old/a', name: 'old', params: { org: 'a' }, lands: '/org/a/list' },
  { url: '/login', name: 'login', params: {} },
]

export const ownParams = (name, params) => ROUTES[name].own.map((key) => params[key]).join()

const User = createContext()

/** Renders the app in StrictMode. It logs each render of a page, and all that the router tells it. */
export function openApp({ start, fates, form, transitions, isKeyed, staleTime, hasPendingView }) {
  const history = createMemoryHistory({ initialEntries: [start.url] })
  const app = {
    ...createBackend(fates),
    history,
    renders: [],
    errors: [],
    pageViews: [],
    preloads: new Set(),
  }
  app.entries = [history.location]
  history.listen(({ action, location }) => {
    if (action !== 'POP') app.entries.splice(history.index, action === 'PUSH' ? Infinity : 1, location)
  })

  const views = Object.fromEntries(Object.keys(ROUTES).map((name) => [name, createView(name, app.renders)]))
  const lazy = async () => ({ default: views['org/report'], loader: app.work('loader', 'org/report') })
  const newLoaders = () => ({
    org: app.work('loader', 'org'),
    list: app.work('loader', 'org/list', true),
    item: app.work('loader', 'org/item'),
  })
  let loaders = newLoaders()
  app.newTable = (hasNewLoaders) => {
    if (hasNewLoaders) loaders = newLoaders()
    const guarded = (name) => ({ guard: app.work('guard', name), component: views[name] })
    const children = {
      list: { path: 'list', query: { q: text }, loader: loaders.list, component: views['org/list'] },
      item: { path: 'item/:id', loader: loaders.item, ...guarded('org/item') },
      note: { path: 'note/:id', ...guarded('org/note') },
      report: { path: 'report', lazy },
    }
    return {
      home: { path: '/', component: views.home },
      login: { path: '/login', component: views.login },
      old: { path: '/old/:org', redirect: 'org/list' },
      org: { path: '/org/:org', loader: loaders.org, ...guarded('org'), mayTerminate: false, children },
    }
  }

  const options = {
    routes: app.newTable(),
    history,
    staleTime,
    onError: (error) => app.errors.push(error),
    onPageView: ({ location }) => app.pageViews.push(urlOf(location)),
    pendingComponent: hasPendingView ? () => <p data-stop="pending" /> : undefined,
    notFoundComponent: () => <p data-stop="not-found" />,
    errorComponent: ({ error, retry }) => (
      <button data-stop="error" onClick={retry}>
        {error.message}
      </button>
    ),
  }
  const contextProps = (context) => ({ context, ...(isKeyed && { contextKey: context.user }) })
  const firstContext = { user: 'ann', theme: 'light' }
  const props =
    form === 'routes' ? options : { router: createRouter({ ...options, ...contextProps(firstContext) }) }

  function Frame({ hasBlocker, ...setters }) {
    Object.assign(app, setters, { router: useRouter() })
    return (
      <main data-url={urlOf(useLocation())}>
        {hasBlocker && <Blocker />}
        <Outlet />
      </main>
    )
  }
  function Blocker() {
    const blocker = useBlocker(true)
    Object.assign(app, { blocker })
    return blocker.blocked && <dialog />
  }
  function App() {
    const [context, setContext] = useState(firstContext)
    const [hasBlocker, setBlocker] = useState(false)
    return (
      <User.Provider value={context.user}>
        <Router {...props} {...contextProps({ ...context })} transitions={transitions}>
          <Frame hasBlocker={hasBlocker} setBlocker={setBlocker} setContext={setContext} />
        </Router>
      </User.Provider>
    )
  }
  render(
    <StrictMode>
      <App />
    </StrictMode>,
  )
  return app
}

function createView(name, renders) {
  return function View() {
    const params = ownParams(name, useRouteParams(name))
    const view = { name, params, data: useLoaderData(name), user: useContext(User) }
    renders.push(view)
    return (
      <section data-view={JSON.stringify(view)}>
        <Outlet />
      </section>
    )
  }
}

/** What is in the document. */
export function readScreen() {
  const stop = document.querySelector('[data-stop]')
  return {
    url: document.querySelector('main').dataset.url,
    views: [...document.querySelectorAll('section')].map(({ dataset }) => JSON.parse(dataset.view)),
    stop: stop?.dataset.stop,
    message: stop?.textContent,
    isAsking: !!document.querySelector('dialog'),
  }
}
