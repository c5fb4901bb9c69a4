import { expose, modules, Page, wildcardVisits } from './harness.jsx'

export function start({ int, Link, Outlet, Router, useRouteParams }) {
  const Current = () => <Page id={useRouteParams().id} />
  const name = /[a-z][a-z0-9_-]*/
  const routeOf = (module) => ({
    path: `/${module}[/:controller[/:action]]`,
    constraints: { controller: name, action: name },
    defaults: { controller: 'index', action: 'index' },
    children: { pairs: { path: '/*', pairs: { id: int }, component: Current } },
  })

  expose(
    () => (
      <Router
        routes={{
          ...Object.fromEntries(modules.map((module) => [module, routeOf(module)])),
          missing: { path: '/*rest' },
        }}
      >
        <Outlet />
        <nav>
          {wildcardVisits.map(({ module, path, pairs }) => (
            <Link key={pairs.id} to={`${module}/pairs`} params={{ ...path, ...pairs }}>
              {pairs.tab}
            </Link>
          ))}
        </nav>
      </Router>
    ),
    '[aria-current]',
    wildcardVisits.map(
      ({ module, path: { controller = 'index', action = 'index' }, pairs: { id, tab } }) =>
        `/${module}/${controller}/${action}/id/${id}/tab/${tab}`,
    ),
  )
}
