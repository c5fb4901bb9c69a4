import { Outlet, Router } from 'pathpair'
import { RouteInspector } from 'pathpair/devtools'
import type { ReactElement } from 'react'
import { routerOptions, routes } from './routes.js'
import { SessionContext, useStoredSession } from './session.js'

export function App(): ReactElement {
  const session = useStoredSession()
  const { user } = session
  return (
    <SessionContext value={session}>
      {/* When `contextKey` changes, guards run again and what was loaded for the last user is dropped. */}
      <Router routes={routes} {...routerOptions} context={{ user }} contextKey={user} transitions>
        <Outlet />
        <RouteInspector />
      </Router>
    </SessionContext>
  )
}
