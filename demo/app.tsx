// What `mount` and the Vite plugin read: the table, its options, and the providers around the router.
import { Outlet, Router, type RouterInstance } from 'pathpair'
import { RouteInspector } from 'pathpair/devtools'
import { StrictMode, type ReactElement } from 'react'
import { UnsavedProvider } from './layout/unsaved.js'
import { useUser } from './session.js'

export { routerOptions, routes } from './routes.js'

export function App({ router }: { router: RouterInstance }): ReactElement {
  const user = useUser()
  return (
    <StrictMode>
      <UnsavedProvider>
        {/* When `contextKey` changes, the last user's page and data are dropped at once. */}
        <Router router={router} context={{ user }} contextKey={user} transitions>
          <Outlet />
          {import.meta.env.DEV && <RouteInspector />}
        </Router>
      </UnsavedProvider>
    </StrictMode>
  )
}
