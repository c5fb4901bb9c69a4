import { createMatcher, defineRoutes, notFound, route, type RouteTable } from 'pathpair'

declare const signedIn: boolean
const shared = { path: '/shared', gaurd() {} } as const

// @ts-expect-error a misspelt option
defineRoutes({ a: { path: '/a', gaurd() {} } })
// @ts-expect-error in a matcher's table too
createMatcher({ a: { path: '/a', gaurd() {} } })
// @ts-expect-error and in a route declared before
defineRoutes({ shared })
// @ts-expect-error and spread
defineRoutes({ a: { ...shared, title: 'A' } })

defineRoutes({
  fine: { path: '/fine' },
  a: {
    path: '/a',
    children: {
      b: {
        // @ts-expect-error another router's option, far down
        children: { c: { path: 'c', beforeLoad: () => {} } },
      },
      // @ts-expect-error a guard refuses by throwing
      d: { path: 'd', guard: () => signedIn },
    },
  },
  // @ts-expect-error also when it is asynchronous
  e: { path: '/e', guard: async ({ params }) => params.id === 1 },
  // @ts-expect-error or only ever says no
  f: { path: '/f', guard: () => (signedIn ? undefined : false) },
})

defineRoutes({
  // @ts-expect-error TanStack's param
  a: { path: '/a/$id' },
  // @ts-expect-error at the start of a child's path
  b: { path: '/b', children: { c: { path: '$postId/edit' } } },
  // @ts-expect-error its splat
  d: { path: '/d/$' },
  // @ts-expect-error its optional param
  e: { path: '/e/{-$lang}' },
  // @ts-expect-error React Router's optional param
  f: { path: '/f/:id?' },
  // @ts-expect-error vue-router's regex
  g: { path: '/g/:id(\\d+)' },
  // @ts-expect-error Next's rest
  h: { path: '/h/[...slug]' },
})

// @ts-expect-error through route()
route({ path: '/a', gaurd() {} })
// @ts-expect-error beside a right function
route({ path: '/a/:id', loader: ({ params }) => params.id, beforeLoad() {} })
// @ts-expect-error its path
route({ path: '/a/$id' })
// @ts-expect-error its guard
route({ path: '/a/:id', guard: ({ params }) => params.id === 'a' })
// @ts-expect-error its children
route({ path: '/a', children: { b: { path: 'b', gaurd() {} } } })
// @ts-expect-error those of a callback
route({ path: '/a', children: () => ({ b: { path: 'b', gaurd() {} } }) })
// @ts-expect-error and the callback's own route()
route({ path: '/a', children: (route) => ({ b: route({ path: '$b' }) }) })
// @ts-expect-error no such param
route({ path: '/a/:id', remountOn: ['slug'] })
// @ts-expect-error a title is text
route({ path: '/a/:id', title: ({ id }) => id.length })
// @ts-expect-error the title is for other data
route({ path: '/a', loader: () => 1, title: (_, data: string) => data })
// @ts-expect-error a loader is a function
defineRoutes({ a: { path: '/a', loader: {} } })
// @ts-expect-error in route() too
route({ path: '/a', loader: 'load' })
// @ts-expect-error a guard returns no path
defineRoutes({ a: { guard: () => (signedIn ? undefined : '/login') } })
// @ts-expect-error nor `true`
route({ guard: async () => signedIn || notFound() })
// @ts-expect-error nor an object
route({ guard: () => fetch('/session') })
// @ts-expect-error in a table of any routes too
export const anyRoutes: RouteTable = { a: { guard: () => signedIn } }
// @ts-expect-error a loader is not told which route is being opened
route({ loader: ({ name }) => name })
// @ts-expect-error a loader runs again for what it read
defineRoutes({ a: { loader: () => 1, loaderKey: 'location' } })
// @ts-expect-error in route() too
route({ loader: () => 1, loaderKey: 'location' })
// @ts-expect-error no such param
route({ path: '/:id', external: ({ slug }) => slug === 'a' })
// @ts-expect-error it is no URL
defineRoutes({ a: { path: '/a', external: 'https://example.com' } })
