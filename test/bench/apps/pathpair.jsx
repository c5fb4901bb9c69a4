import { Link, Outlet, Router, useRouteParams } from '../../../dist/index.js'
import { expose, Page, routes, visits } from './harness.jsx'

const Current = () => <Page id={useRouteParams().id} />

export const start = (options) =>
  expose(
    () => (
      <Router
        routes={Object.fromEntries(routes.map(({ name, path }) => [name, { path, component: Current }]))}
        {...options}
      >
        <Outlet />
        <nav>
          {visits.map(({ name, params, url }) => (
            <Link key={url} to={name} params={params}>
              {url}
            </Link>
          ))}
        </nav>
      </Router>
    ),
    '[aria-current]',
  )
