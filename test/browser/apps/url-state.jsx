// A search box kept in the URL, behind a slow guard and loader. Tests set `window.settings` before it loads.
import { int, Link, Outlet, redirect, Router, text, useBlocker, useLoaderData, useParamState } from 'pathpair'
import { StrictMode, useState } from 'react'
import { createRoot } from 'react-dom/client'
import { request } from './parts/server.js'

const { debounce, transitions } = window.settings ?? {}

function Search() {
  const [{ q = '', page }, setParams] = useParamState('search', { replace: true, debounce })
  const nextPage = () => setParams((before) => ({ page: before.page + 1 }), { replace: false, debounce: 0 })
  return (
    <>
      <h1>Search</h1>
      <input id="q" value={q} onChange={(event) => setParams({ q: event.target.value, page: null })} />
      <button onClick={nextPage}>more</button>
      <p id="page">{page}</p>
      <p id="data">{useLoaderData('search')}</p>
      <a href="#data">jump</a>
      <Echo />
      <Lock />
    </>
  )
}

function Echo() {
  return <p id="echo">{useParamState('search')[0].q}</p>
}

function Lock() {
  const [isLocked, setLocked] = useState(false)
  const { blocked, stay } = useBlocker(() => isLocked)
  return blocked ? (
    <button onClick={stay}>stay</button>
  ) : (
    <button onClick={() => setLocked(true)}>lock</button>
  )
}

const routes = {
  home: { path: '/', component: () => <h1>Home</h1> },
  search: {
    path: '/search',
    query: { q: text, page: int },
    defaults: { page: 1 },
    async guard({ params }) {
      await request('guard')
      if (params.q?.includes('!')) throw redirect('search', { q: params.q.replaceAll('!', '') })
    },
    loader: ({ params }) => request(`results ${params.q ?? ''} ${params.page}`),
    pendingComponent: () => <p>Loading</p>,
    component: Search,
  },
}

createRoot(document.getElementById('root')).render(
  <StrictMode>
    <Router routes={routes} transitions={transitions}>
      <nav>
        <Link to="home">home</Link>
        <Link to="search">search</Link>
      </nav>
      <Outlet />
    </Router>
  </StrictMode>,
)
