// Optional params stand for the controller and action, and search params for the pairs.
import {
  createRootRoute,
  createRoute,
  createRouter,
  Link,
  Outlet,
  RouterProvider,
  useSearch,
} from '@tanstack/react-router'
import { expose, modules, Page, wildcardVisits } from './harness.jsx'

const pathOf = (module) => `/${module}/{-$controller}/{-$action}`
const Current = () => <Page id={useSearch({ strict: false }).id} />
const Layout = () => (
  <>
    <Outlet />
    <nav>
      {wildcardVisits.map(({ module, path, pairs }) => (
        <Link
          key={pairs.id}
          to={pathOf(module)}
          // Left out, they would be taken from the present page.
          params={{ controller: path.controller, action: path.action }}
          search={pairs}
          activeOptions={{ exact: true }}
        >
          {pairs.tab}
        </Link>
      ))}
    </nav>
  </>
)

export const start = () =>
  expose(
    () => {
      const root = createRootRoute({ component: Layout })
      const children = [...modules.map(pathOf), '/$'].map((path) =>
        createRoute({ getParentRoute: () => root, path, component: Current }),
      )
      return <RouterProvider router={createRouter({ routeTree: root.addChildren(children) })} />
    },
    '[aria-current]',
    wildcardVisits.map(
      ({ module, path, pairs }) =>
        `/${[module, ...Object.values(path)].join('/')}?${new URLSearchParams(pairs)}`,
    ),
  )
