// What `mount` and the Vite plugin read: the table, its options, and the providers around the router.
import { Outlet, Router, type RouterInstance } from 'pathpair'
import { RouteInspector } from 'pathpair/devtools'
import { StrictMode, useMemo, useSyncExternalStore, type ReactElement } from 'react'
import { SessionContext, useStoredSession, type Session } from './session.js'

export { routerOptions, routes } from './routes.js'

const neverChanges = (): (() => void) => () => {}

/** A prerendered page shows what a stranger sees, and so must the render that hydrates it. */
function useVisitorsSession(): Session {
  const session = useStoredSession()
  const user = useSyncExternalStore(
    neverChanges,
    () => session.user,
    () => undefined,
  )
  return useMemo(() => ({ ...session, user }), [session, user])
}

export function App({ router }: { router: RouterInstance }): ReactElement {
  const session = useVisitorsSession()
  const { user } = session
  return (
    <StrictMode>
      <SessionContext value={session}>
        {/* When `contextKey` changes, guards run again and what was loaded for the last user is dropped. */}
        <Router router={router} context={{ user }} contextKey={user} transitions>
          <Outlet />
          <RouteInspector />
        </Router>
      </SessionContext>
    </StrictMode>
  )
}
