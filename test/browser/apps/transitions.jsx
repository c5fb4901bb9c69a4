// Pages that suspend and animate. Tests set `window.settings`, the router's props, before it loads.
import {
  int,
  Link,
  Outlet,
  Router,
  useLoaderData,
  useNavigate,
  useNavigation,
  useRouteParams,
} from 'pathpair'
import { Fragment, StrictMode, Suspense, use, useTransition, ViewTransition } from 'react'
import { createRoot } from 'react-dom/client'
import { request } from './parts/server.js'

const { animated, ...options } = window.settings ?? {}
const Animated = animated ? ViewTransition : Fragment

const reports = new Map()
function reportOf(n) {
  if (!reports.has(n)) reports.set(n, request(`Report ${n}`))
  return reports.get(n)
}

function Report() {
  return <h1>{use(reportOf(useRouteParams('report').n))}</h1>
}

function Shell() {
  const [isPending, startTransition] = useTransition()
  const navigate = useNavigate()
  const { n = 0 } = useRouteParams()
  return (
    <>
      <nav>
        <Link to="home">home</Link>
        <Link to="photo">photo</Link>
        <Link to="report" params={{ n: 1 }}>
          report
        </Link>
        <button onClick={() => startTransition(() => navigate('report', { n: n + 1 }))}>next</button>
        <p id="router">{useNavigation().pending ? 'pending' : 'idle'}</p>
        <p id="own">{isPending ? 'pending' : 'idle'}</p>
        <p id="n">{n}</p>
      </nav>
      <Suspense fallback={<h1>Spinner</h1>}>
        <Animated>
          <main style={{ height: 4000 }}>
            <Outlet />
          </main>
        </Animated>
      </Suspense>
    </>
  )
}

const guard = () => request('guard').then(() => {})
const routes = {
  home: { path: '/', title: 'Home', component: () => <h1>Home</h1> },
  photo: {
    path: '/photo',
    guard,
    loader: () => request('Photo'),
    component: function Photo() {
      return <h1>{useLoaderData('photo')}</h1>
    },
  },
  report: {
    path: '/report/:n',
    constraints: { n: int },
    guard,
    title: ({ n }) => `Title ${n}`,
    component: Report,
  },
}

createRoot(document.getElementById('root')).render(
  <StrictMode>
    <Router routes={routes} {...options}>
      <Shell />
    </Router>
  </StrictMode>,
)
