import { defineRoutes, int, route, Router, text } from 'pathpair'
import * as more from './various-pages.js'
import User, { guard, loader } from './user-page.js'

const routes = defineRoutes({
  home: { path: '/' },
  user: {
    path: '/user/:id',
    constraints: { id: int },
    guard,
    loader,
    component: User,
    children: { post: { path: ':slug', loaderKey: ['slug'], loader: more.post } },
  },
  wrapped: route({
    path: '/u/:id',
    constraints: { id: int },
    guard,
    loader,
    title: ({ id }) => id.toFixed(),
  }),
  lazy: { path: '/l/:id', constraints: { id: int }, guard, lazy: () => import('./user-page.js') },
  list: {
    path: '/list/*',
    pairs: { page: int },
    query: { q: text },
    defaults: { page: 1 },
    loader: more.list,
  },
  whole: { path: '/whole/:key', loader: more.whole },
  expression: { path: '/expression/:key', loader: more.expression },
  aliased: { path: '/aliased/:key', loader: more.aliased },
  satisfying: { path: '/satisfying/:key', loader: more.satisfying },
  shared: { path: '/shared/:id', loader: more.shared },
  titled: route({ path: '/titled/:key', loader: more.titled, title: (_, { key }) => key }),
})

declare module 'pathpair' {
  interface Register {
    routes: typeof routes
    context: { user: string }
  }
}

export const app = <Router routes={routes} context={{ user: 'Ann' }} />

const otherParams = defineRoutes({ user: route({ path: '/:slug', loader }) })
// @ts-expect-error the loader is for another route
export const refused = <Router routes={otherParams} context={{ user: 'Ann' }} />
