// Pages that have their own ideas about the title and the focus.
import { createRouter, int, Link, Outlet, Router, useNavigate, useRouteParams } from 'pathpair'
import { StrictMode, useEffect, useLayoutEffect } from 'react'
import { createRoot } from 'react-dom/client'

const setTitle = (title) => void (document.title = title)

function InEffect() {
  const { name } = useRouteParams()
  useEffect(() => setTitle(name), [name])
}

function InLayoutEffect() {
  useLayoutEffect(() => setTitle('Layout'), [])
}

const Pane = () => (
  <div id="pane" style={{ width: 300, height: 200, overflow: 'auto' }}>
    <div style={{ height: 3000 }} />
  </div>
)

function Tabs() {
  const { tab } = useRouteParams()
  const navigate = useNavigate()
  function onKeyDown({ key, target: { nextSibling } }) {
    if (key !== 'ArrowRight') return
    nextSibling.focus()
    navigate(null, { tab: nextSibling.id })
  }
  return (
    <>
      <h1>Tabs</h1>
      <div role="tablist" onKeyDown={onKeyDown}>
        {['a', 'b', 'c'].map((id) => (
          <button key={id} id={id} role="tab" aria-selected={id === tab}>
            {id}
          </button>
        ))}
      </div>
    </>
  )
}

function Photo() {
  const { n } = useRouteParams()
  return (
    <>
      <h1>Photo {n}</h1>
      <Link id="next" params={{ n: n + 1 }} focus={false}>
        Next
      </Link>
    </>
  )
}

const routes = {
  home: { path: '/', title: 'Home' },
  article: { path: '/article', component: () => <title>Article</title> },
  both: { path: '/both', title: 'Of the route', component: () => <title>Of the page</title> },
  bare: { path: '/bare', component: Pane },
  effect: { path: '/effect/:name', component: InEffect },
  layout: { path: '/layout', component: InLayoutEffect },
  main: {
    path: '/main',
    component: () => (
      <main>
        <Pane />
      </main>
    ),
  },
  heading: {
    path: '/heading',
    component: () => (
      <>
        <h1>Heading</h1>
        <button id="after">After</button>
      </>
    ),
  },
  own: { path: '/own', component: () => <h1 tabIndex={-1}>Own</h1> },
  endless: { path: '/endless', loader: () => new Promise(() => {}) },
  tabs: { path: '/tabs/:tab', component: Tabs },
  photo: { path: '/photo/:n', constraints: { n: int }, component: Photo },
}

window.router = createRouter({ routes })
window.root = createRoot(document.getElementById('root'))
window.root.render(
  <StrictMode>
    <Router router={window.router}>
      <nav>
        <button id="first">First</button>
        {['home', 'article', 'both', 'bare', 'layout', 'main', 'heading', 'own'].map((name) => (
          <Link key={name} to={name}>
            {name}
          </Link>
        ))}
      </nav>
      <Outlet />
    </Router>
  </StrictMode>,
)
