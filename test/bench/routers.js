import { createRouter as createChicane } from '@swan-io/chicane'
import { createMemoryHistory, createRootRoute, createRoute, createRouter } from '@tanstack/react-router'
import { generatePath, matchRoutes } from 'react-router'
import { parse } from 'regexparam'
import { addRoute, createRouter as createRou3, findRoute } from 'rou3'
import { matchRoute } from 'wouter'
import { forEachCore } from './builds.js'
import { toTanStackPath } from './workload.js'

/**
 * Each router behind one interface: `match(url)` gives `{ name, params }`, and `href(visit)` a path.
 * Those that try every route in turn are `linear`, and get fewer URLs so that a run ends.
 */
export const ROUTERS = {
  ...(await forEachCore(({ createMatcher }) => (routes) => {
    const { match, href } = createMatcher(
      Object.fromEntries(routes.map(({ name, path }) => [name, { path }])),
    )
    return { match, href: ({ name, params }) => href(name, params) }
  })),
  TanStack(routes) {
    const root = createRootRoute()
    const children = routes.map(({ name, path }) =>
      createRoute({ getParentRoute: () => root, path: toTanStackPath(path), staticData: { name } }),
    )
    const router = createRouter({ routeTree: root.addChildren(children), history: createMemoryHistory() })
    const paths = new Map(routes.map(({ name, path }) => [name, toTanStackPath(path)]))
    return {
      match(url) {
        const [, params, route] = router.getMatchedRoutes(url)
        return { name: route.options.staticData.name, params }
      },
      href: ({ name, params }) => router.buildLocation({ to: paths.get(name), params }).href,
    }
  },
  rou3(routes) {
    const router = createRou3()
    for (const { name, path } of routes) addRoute(router, 'GET', path, name)
    return {
      match(url) {
        const { data, params } = findRoute(router, 'GET', url)
        return { name: data, params }
      },
    }
  },
  chicane(routes) {
    const router = createChicane(Object.fromEntries(routes.map(({ name, path }) => [name, path])))
    const names = routes.map(({ name }) => name)
    return {
      linear: true,
      match: (url) => router.getRoute(names, url),
      href: ({ name, params }) => router[name](params),
    }
  },
  wouter(routes) {
    return {
      linear: true,
      // What its <Switch> does. wouter has nothing that builds an href.
      match(url) {
        for (const { name, path } of routes) {
          const [matches, { id, note } = {}] = matchRoute(parse, path, url).filter(Boolean)
          if (matches) return { name, params: note ? { id, note } : { id } }
        }
      },
    }
  },
  'React Router'(routes) {
    const objects = routes.map(({ name, path }) => ({ id: name, path }))
    return {
      linear: true,
      match(url) {
        const [{ route, params }] = matchRoutes(objects, url)
        return { name: route.id, params }
      },
      href: ({ path, params }) => generatePath(path, params),
    }
  },
}
