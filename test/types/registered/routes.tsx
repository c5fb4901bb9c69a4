import {
  bool,
  defineRoutes,
  dispatch,
  int,
  json,
  Link,
  list,
  oneOf,
  Outlet,
  redirect,
  regex,
  required,
  route,
  text,
  useLoaderData,
  useRouteParams,
} from 'pathpair'
import { Component, lazy, memo } from 'react'
import * as v from 'valibot'
import { z } from 'zod'
import { typeOf } from '../exact.js'

// These use the table's types while the table refers to them, even in what they return.
const Home = () => <Link to="admin/wildcard" params={{ id: 1 }} />
const Id = () => useRouteParams('user').id
function Name() {
  return useLoaderData('org/member').name
}
class Old extends Component {
  override render() {
    return <Outlet />
  }
}

export const routes = defineRoutes({
  home: { path: '/', component: Home, meta: { label: 'Home' } },
  admin: {
    path: '/admin[/:controller[/:action]]',
    constraints: { controller: /[a-z]+/, action: '[a-z]+' },
    defaults: { controller: 'index', action: 'index' },
    component: dispatch(['controller'], { a: Home, b: memo(Home) }),
    children: {
      wildcard: {
        path: '/*',
        pairs: { id: int, tag: list(text) },
        component: lazy(async () => ({ default: Home })),
      },
    },
  },
  user: {
    path: '/user/:id',
    constraints: { id: int },
    component: Id,
    guard: ({ context }) => {
      if (!context.user) throw redirect('home')
    },
    children: {
      post: { path: ':slug.html', component: () => <Link to="home" /> },
      index: { component: Old },
    },
  },
  odd: { path: '/:from{-}-:to/:"user-id"/:size:px/12\\:30[/*rest]', constraints: { rest: list(int) } },
  strict: {
    path: '/strict/*',
    unknownPairs: 'reject',
    pairs: { key: required(int), sort: oneOf('name', 'price'), on: bool },
    query: { filter: json<{ a: number }>(), page: text },
    defaults: { sort: 'name', view: 'fixed', page: 1 },
  },
  site: {
    path: '/:lang',
    inherit: ['lang'],
    children: { about: { path: '{about}', lazy: async () => ({ default: Home }) } },
  },
  tenant: {
    host: ':tenant.example.com',
    path: regex(/\/blog\/(?<id>\d+)/, '/blog/%id%'),
    constraints: { id: int },
  },
  feed: { path: regex<{ format?: string }>(/\/feed(\.(?<format>rss))?/, '/feed.%format%') },
  schemas: { path: '/:a/:b', constraints: { a: z.coerce.number(), b: v.picklist(['x', 'y']) } },
  404: {
    path: '/404',
    redirect: () => ({ to: 'home' }),
    errorComponent: ({ retry }) => <button onClick={retry} />,
  },
  org: route({
    path: '/org/:org',
    constraints: { org: int },
    guard: ({ params }) => typeOf(params.org).is<number>(),
    loader: ({ params }) => params.org,
    title: (params, data) => (params.org + data).toFixed(),
    children: (route) => ({
      member: route({
        path: ':member[/:tab]',
        component: Name,
        loader: async ({ params }) => {
          typeOf(params).is<{ readonly org: number; readonly member: string; readonly tab?: string }>()
          if (!params.tab) throw redirect('user', { id: params.org })
          return { name: params.member }
        },
        title: (_, data) => data.name,
        children: { plain: { path: 'plain/:n' } },
      }),
      old: route({ path: 'old', redirect: ({ org }) => ({ to: 'user', params: { id: org + 1 } }) }),
    }),
  }),
})

declare module 'pathpair' {
  interface Register {
    routes: typeof routes
    context: { user: string | null }
  }
}
