// Pages whose scrolling is smooth, or whose height changes after they have rendered.
import { createRouter, Link, Outlet, Router } from 'pathpair'
import { useEffect, useState } from 'react'
import { createRoot } from 'react-dom/client'

/** A virtual list that starts with a guess at its height. The test then tells it what it has measured. */
function Rows() {
  const [height, setHeight] = useState(window.guess ?? 9000)
  useEffect(() => void (window.setHeight = setHeight), [])
  return <div id="rows" style={{ height }} />
}

const routes = {
  doc: {
    path: '/',
    component: () => (
      <h2 id="far" style={{ margin: '6000px 0' }}>
        Far
      </h2>
    ),
  },
  other: { path: '/other', component: () => <h1 style={{ height: 9000 }}>Other</h1> },
  rows: { path: '/rows', component: Rows },
  pane: {
    path: '/pane',
    component: () => (
      <div data-scroll-id="pane" style={{ width: 300, height: 300, overflow: 'auto' }}>
        <Rows />
      </div>
    ),
  },
}

window.router = createRouter({ routes })
createRoot(document.getElementById('root')).render(
  <Router router={window.router}>
    <nav>
      <Link hash="far">hash link</Link>
      <a href="#far">plain anchor</a>
      <Link id="other" to="other">
        other
      </Link>
      <Link id="home" to="doc" />
      <a href="/outside.html">outside</a>
    </nav>
    <Outlet />
  </Router>,
)
