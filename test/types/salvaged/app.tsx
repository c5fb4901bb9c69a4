// Each mistake is one error, on its own line, and everything else keeps its type.
import {
  createMatcher,
  createRouter,
  defineRoutes,
  int,
  Link,
  route,
  Router,
  useLoaderData,
  useRouteParams,
} from 'pathpair'
import { typeOf } from '../exact.js'

const routes = defineRoutes({
  // @ts-expect-error a value of the wrong type
  home: { path: '/', staleTime: '5s' },
  user: {
    path: '/user/:id',
    constraints: { id: int },
    guard({ location }) {
      typeOf(location.pathname).is<string>()
    },
    loader: () => ({ name: 'a' }),
    children: {
      post: { path: ':slug', loader: ({ params }) => ({ params }), title: (params) => String(params.slug) },
      frame: { guard() {}, children: { deep: { path: 'deep/:n', constraints: { n: int }, guard() {} } } },
    },
  },
  org: route({
    path: '/org/:org',
    constraints: { org: int },
    // @ts-expect-error a misspelt option
    gaurd() {},
    loader: ({ params }) => params.org.toFixed(),
    children: {
      team: { path: ':team', guard: ({ location }) => void location.key },
      bare: { path: 'b', guard() {} },
    },
  }),
  shop: route({
    path: '/shop/:shop',
    constraints: { shop: int },
    // @ts-expect-error no component
    component: 'Shop',
    children: (route) => ({ item: route({ path: ':item', loader: ({ params }) => params.shop.toFixed() }) }),
  }),
  // @ts-expect-error another router's syntax
  foreign: route({ path: '/foreign/$id' }),
  // @ts-expect-error no default export
  named: route({ path: '/named', lazy: async () => ({ Page: () => null, loader: () => 1 }) }),
  fine: route({ path: '/fine/:n', constraints: { n: int }, loader: ({ params }) => params.n }),
})

declare module 'pathpair' {
  interface Register {
    routes: typeof routes
  }
}

createRouter({ routes })

export function App() {
  typeOf(useRouteParams('user').id).is<number>()
  typeOf(useLoaderData('user')).is<{ name: string }>()
  typeOf(useLoaderData('named')).is<number>()
  typeOf(useLoaderData('fine')).is<number>()
  typeOf(useRouteParams('user/frame/deep').n).is<number>()
  typeOf(useRouteParams('org/team')).is<{ readonly org: number; readonly team: string }>()
  return (
    <Router routes={routes}>
      {useLoaderData('user/post').params.slug} {useLoaderData('org').length}
      <Link to="home" />
      <Link to="user/post" params={{ id: 1, slug: 'a' }} />
      <Link to="shop/item" params={{ shop: 1, item: 'a' }} />
      {/* @ts-expect-error links are still checked */}
      <Link to="user" params={{ id: 'a' }} />
    </Router>
  )
}

const matcher = createMatcher({
  // @ts-expect-error a value of the wrong type
  a: { path: '/a', priority: 'high' },
  b: { path: '/b/:id', constraints: { id: int }, guard() {} },
})
const found = matcher.match('/b/1')
if (found?.name === 'b') typeOf(found.params.id).is<number>()
