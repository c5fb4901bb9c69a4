// The manual's widget, inside a host app that has a router of its own.
import { HelpWidget } from 'manual:docs/hosting.md/help-widget.tsx'
import { Link, Outlet, Router } from 'pathpair'
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'

const routes = {
  page: {
    path: '/:name',
    title: ({ name }) => `Host ${name}`,
    component: () => <h1 style={{ height: 4000 }}>Host</h1>,
  },
}

createRoot(document.getElementById('root')).render(
  <StrictMode>
    <Router routes={routes}>
      <Outlet />
      <nav>
        <Link to="page" params={{ name: 'b' }}>
          host link
        </Link>
        <input id="field" aria-label="field" />
        <HelpWidget />
      </nav>
    </Router>
  </StrictMode>,
)
