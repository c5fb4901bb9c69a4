// An app with one of everything that needs a real browser. Tests set `window.settings` before it loads.
import {
  createBrowserHistory,
  createHashHistory,
  createMemoryHistory,
  createRouter,
  Link,
  Outlet,
  redirect,
  Router,
  text,
  useBlocker,
  useLocation,
  useRouteParams,
} from 'pathpair'
import { StrictMode, useEffect, useState } from 'react'
import { createRoot } from 'react-dom/client'

const { kind = 'browser', ...options } = window.settings ?? {}
const HISTORIES = { browser: createBrowserHistory, hash: createHashHistory, memory: createMemoryHistory }

function Frame() {
  const [dirty, setDirty] = useState(false)
  const { blocked, proceed, stay } = useBlocker(dirty)
  return (
    <>
      <nav>
        <output id="at">{useLocation().pathname}</output>
        <Link to="list">list</Link>
        <Link to="item" params={{ id: 1 }}>
          item
        </Link>
        <Link to="item" params={{ id: 2 }} scroll={false}>
          item in place
        </Link>
        <Link to="item" params={{ id: 3 }} viewTransition>
          item with transition
        </Link>
        <Link params={{ sort: 'x' }}>sort</Link>
        <Link params={{ sort: 'y' }} scroll>
          sort from top
        </Link>
        <Link to="guide" hash={'ü "1"'}>
          guide
        </Link>
        <a href="#foot">plain anchor</a>
        <label>
          <input type="checkbox" checked={dirty} onChange={() => setDirty(!dirty)} /> dirty
        </label>
        {blocked && (
          <>
            <button onClick={proceed}>proceed</button>
            <button onClick={stay}>stay</button>
          </>
        )}
      </nav>
      <aside data-scroll-id="side" data-scroll-keep style={{ height: 50, overflow: 'auto' }}>
        <div style={{ height: 500 }} />
      </aside>
      <main>
        <Outlet />
      </main>
    </>
  )
}

/** Its rows arrive some time after it has rendered. */
function List() {
  const [loaded, setLoaded] = useState(false)
  useEffect(() => {
    const timer = setTimeout(setLoaded, 150, true)
    return () => clearTimeout(timer)
  }, [])
  return (
    <>
      <h1>List</h1>
      {loaded && (
        <>
          <div data-scroll-id="pane" style={{ height: 100, overflow: 'auto' }}>
            <div style={{ height: 900 }} />
          </div>
          <div style={{ height: 4000 }} />
          <p id="foot" style={{ height: 1000 }}>
            <Link to="far" preload="viewport">
              far
            </Link>
          </p>
        </>
      )}
    </>
  )
}

function Item() {
  const { id } = useRouteParams('item')
  return (
    <div style={{ height: 4000 }}>
      <h1>Item {id}</h1>
      <input
        aria-label="id"
        value={id}
        onChange={(event) => window.router.navigate(null, { id: event.target.value }, { replace: true })}
      />
    </div>
  )
}

window.farLoads = 0
const routes = {
  home: { path: '/', component: () => <h1>Home</h1> },
  list: { path: '/list/*', component: List, title: 'The list' },
  item: { path: '/item/:id', query: { v: text }, remountOn: [], component: Item },
  guide: { path: '/guide', lazy: () => import('./parts/guide.jsx') },
  far: { path: '/far', loader: () => ++window.farLoads },
  form: {
    path: '/form',
    component: () => (
      <>
        <h1>Form</h1>
        <input aria-label="first" autoFocus />
      </>
    ),
  },
  old: { path: '/old', guard: async () => redirect('item', { id: 'new' }) },
  held: { path: '/held', loader: () => new Promise((release) => (window.release = release)) },
  callback: { path: '/callback', guard: async () => history.replaceState({}, '', '/callback') },
  slow: {
    path: '/slow/:ms',
    loader: ({ params }) => new Promise((done) => setTimeout(done, Number(params.ms))),
  },
}

window.routerHistory = HISTORIES[kind]()
window.router = createRouter({ routes, history: window.routerHistory, onError() {}, ...options })
createRoot(document.getElementById('root')).render(
  <StrictMode>
    <Router router={window.router}>
      <Frame />
    </Router>
  </StrictMode>,
)
