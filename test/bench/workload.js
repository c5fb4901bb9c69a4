// The routes and URLs that every router is given. It has no imports, so that the browser apps can use it too.

const SHAPES = ['/:id', '/:id/edit', '/:id/notes/:note', '/tags/:id/posts']

/** `count` routes, four to a module: `/module7/:id/notes/:note` and the like. */
export function makeRoutes(count) {
  return Array.from({ length: count }, (_, n) => ({
    name: `r${n}`,
    path: `/module${Math.floor(n / SHAPES.length)}${SHAPES[n % SHAPES.length]}`,
  }))
}

/** `count` distinct URLs spread over the routes, each with the route and params that it stands for. */
export function makeVisits(routes, count) {
  return Array.from({ length: count }, (_, n) => {
    const route = routes[(n * 7919) % routes.length]
    const params = route.path.includes(':note') ? { id: `${n}`, note: `note${n}` } : { id: `${n}` }
    return { ...route, params, url: route.path.replace(/:(\w+)/g, (_match, name) => params[name]) }
  })
}

export const toTanStackPath = (path) => path.replaceAll(':', '$')
