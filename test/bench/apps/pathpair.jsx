import { expose, Page, routes, visits } from './harness.jsx'

export function start({ Link, Outlet, Router, useRouteParams }, options) {
  const Current = () => <Page id={useRouteParams().id} />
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
}
