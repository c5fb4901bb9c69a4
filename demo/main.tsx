import { Outlet, Router } from 'pathpair'
import { RouteInspector } from 'pathpair/devtools'
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { routerOptions, routes } from './routes.js'
import './styles/base.css'
import './styles/layout.css'
import './styles/content.css'

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <Router routes={routes} {...routerOptions}>
      <Outlet />
      <RouteInspector />
    </Router>
  </StrictMode>,
)
