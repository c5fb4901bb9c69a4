import {
  createRootRoute,
  createRoute,
  createRouter,
  Link,
  Outlet,
  RouterProvider,
  useParams,
} from '@tanstack/react-router'
import { toTanStackPath } from '../workload.js'
import { expose, Page, routes, visits } from './harness.jsx'

const Current = () => <Page id={useParams({ strict: false }).id} />
const Layout = () => (
  <>
    <Outlet />
    <nav>
      {visits.map(({ path, params, url }) => (
        <Link key={url} to={toTanStackPath(path)} params={params} activeOptions={{ exact: true }}>
          {url}
        </Link>
      ))}
    </nav>
  </>
)

export const start = () =>
  expose(() => {
    const root = createRootRoute({ component: Layout })
    const children = routes.map(({ path }) =>
      createRoute({ getParentRoute: () => root, path: toTanStackPath(path), component: Current }),
    )
    return <RouterProvider router={createRouter({ routeTree: root.addChildren(children) })} />
  }, '[aria-current]')
