import { render } from '@testing-library/react'
import { createMemoryHistory, createRouter, Router, text, useBlocker, useLocation, useRouter } from 'pathpair'
import { StrictMode, useState, useSyncExternalStore } from 'react'
import { catchLeaving } from '../../support/leaving.js'
import { createBackend, urlOf } from './backend.js'
import { ROUTES } from './places.js'
import {
  createView,
  KeptPages,
  Modals,
  Panel,
  PendingWrites,
  PlainPages,
  ReloadError,
  Stop,
  User,
} from './views.jsx'

/** A memory history that lists its entries in `app`. Its next move is as late as `app.nextMove` says. */
function createHistory(app, url) {
  const history = createMemoryHistory({ initialEntries: [url] })
  app.entries = [history.location]
  history.listen(({ action, location }) => {
    if (action !== 'POP') app.entries.splice(history.index, action === 'PUSH' ? Infinity : 1, location)
  })
  const { go } = history
  history.go = (delta) => {
    const timing = app.nextMove
    app.nextMove = undefined
    if (timing === 'late') setTimeout(go, 150, delta)
    else if (timing !== 'never') go(delta)
  }
  return history
}

/** Gives a function that makes the app's table again. One with an `owner` is for that user alone. */
function createTables(app, { readsParent, loaderKey }) {
  const views = Object.fromEntries(Object.keys(ROUTES).map((name) => [name, createView(name, app)]))
  const lazy = async () => ({ default: views['org/report'], loader: app.work('loader', 'org/report') })
  const newLoaders = () => ({
    org: app.work('loader', 'org'),
    list: app.work('loader', 'org/list', { readsLocation: true }),
    item: app.work('loader', 'org/item', { readsParent, readsTheme: true }),
  })
  let loaders = newLoaders()
  return (hasNewLoaders, owner) => {
    if (hasNewLoaders) loaders = newLoaders()
    const guarded = (name) => ({
      guard: app.work('guard', name, { readsLocation: true, owner }),
      component: views[name],
    })
    const children = {
      list: {
        path: 'list',
        query: { q: text },
        loader: loaders.list,
        loaderKey,
        component: views['org/list'],
      },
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
}

/** Keeps a value outside React, as Redux or Zustand do. */
function createStore(value) {
  const listeners = new Set()
  return {
    get: () => value,
    set(change) {
      value = change(value)
      for (const listener of listeners) listener()
    },
    subscribe: (listener) => (listeners.add(listener), () => listeners.delete(listener)),
  }
}

/** Renders the app in StrictMode. It logs each render of a page, and all that the router tells it. */
export function openApp(given) {
  const { start, fates, form, transitions, isKeyed, staleTime, hasPendingView, keepsPages, debounce } = given
  const app = {
    ...createBackend(fates),
    debounce,
    renders: [],
    errors: [],
    pageViews: [],
    tracked: [],
    writes: [],
    opened: catchLeaving(),
    preloads: new Set(),
  }
  app.history = createHistory(app, start.url)
  app.newTable = createTables(app, given)

  const options = {
    routes: app.newTable(),
    history: app.history,
    staleTime,
    onError: (error) => app.errors.push(error),
    onPageView: ({ location }) => app.pageViews.push(urlOf(location)),
    pendingComponent: hasPendingView ? () => <Stop kind="pending" /> : undefined,
    notFoundComponent: () => <Stop kind="not-found" />,
    errorComponent: ({ error, retry }) => (
      <Stop kind="error" onClick={retry}>
        {error.message}
      </Stop>
    ),
  }
  const contextProps = (context) => ({ context, ...(isKeyed && { contextKey: context.user }) })
  const firstContext = { user: 'ann', theme: 'light' }
  const router = form === 'router' && createRouter({ ...options, ...contextProps(firstContext) })
  const store = createStore({ context: firstContext, routes: options.routes })
  const Pages = keepsPages ? KeptPages : PlainPages

  function Frame() {
    const [hasBlocker, setBlocker] = useState(false)
    const [isPanelOpen, setPanel] = useState(true)
    const [exits, setExits] = useState(0)
    Object.assign(app, { setBlocker, setPanel, setExits, router: useRouter() })
    return (
      <main data-url={urlOf(useLocation())}>
        {hasBlocker && <Blocker />}
        <Pages exits={exits} />
        <Modals app={app} exits={exits} />
        <Panel app={app} isOpen={isPanelOpen} />
        <PendingWrites />
        <ReloadError />
      </main>
    )
  }
  function Blocker() {
    const blocker = useBlocker(true)
    Object.assign(app, { blocker })
    return blocker.blocked && <dialog />
  }
  function App() {
    const inState = useState({ context: firstContext, routes: options.routes })
    const inStore = useSyncExternalStore(store.subscribe, store.get)
    const [{ context, routes }, set] = given.usesStore ? [inStore, store.set] : inState
    Object.assign(app, {
      setContext: (next) => set((before) => ({ ...before, context: next })),
      setRoutes: (next) => set((before) => ({ ...before, routes: next })),
    })
    const props = router ? { router } : { ...options, routes }
    return (
      <User.Provider value={context.user}>
        <Router {...props} {...contextProps({ ...context })} transitions={transitions}>
          <Frame />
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
