import { defineRoutes, int, notFound, redirect, route, text, type ErrorProps, type LoadArgs } from 'pathpair'
import { Component, memo } from 'react'
import { typeOf } from '../exact.js'

const Sorry = ({ tone }: { tone?: string }) => <p className={tone} />
class SorryClass extends Component<{ tone?: string }> {}

async function loader({ location }: LoadArgs) {
  if (location.hash) return redirect('home')
  return location.search ? notFound() : { total: 1 }
}

export const routes = defineRoutes({
  home: { path: '/', errorComponent: Sorry },
  search: {
    path: '/search',
    query: { q: text, page: int },
    errorComponent: memo(Sorry),
    children: { more: { path: 'more' } },
  },
  cart: {
    path: '/cart',
    loader,
    errorComponent: SorryClass,
    lazy: () => import('./pages.js').then((m) => m.Total),
  },
  wrapped: route({ path: '/wrapped', loader }),
  inPlace: route({ path: '/in/:id', loader: ({ params }) => (params.id ? { total: 1 } : redirect('home')) }),
  titled: route({
    path: '/t/:id',
    loader: ({ params }) => (params.id ? { total: 1 } : notFound()),
    title: (_, data) => data.total.toFixed(),
  }),
  lazyData: { path: '/lazy', lazy: async () => ({ default: Sorry, loader }) },
  failure: { path: '/failure', loader: () => new Error('shown as data') },
  users: {
    path: '/users',
    lazy: () => import('./pages.js').then((m) => m.Users),
    errorComponent: (props) => void typeOf(props).is<ErrorProps>(),
    children: {
      signedIn: {
        transparent: true,
        guard() {},
        children: {
          edit: {
            path: ':id',
            constraints: { id: int },
            lazy: async () => (await import('./pages.js')).Memoised,
          },
          staff: route({ transparent: true, loader: () => 1, children: { audit: { path: 'audit' } } }),
        },
      },
    },
  },
  forwarded: route({ path: '/forwarded', lazy: () => import('./pages.js').then((m) => m.Forwarded) }),
  guarded: { path: '/guarded', guard() {}, lazy: () => import('./guarded-page.js') },
  guardedInPlace: route({
    path: '/g/:id',
    guard: ({ params }) => void params.id,
    lazy: () => import('./guarded-page.js'),
  }),
  frame: route({
    transparent: true,
    loader: ({ location }) => location.key,
    children: (route) => ({ framed: route({ path: '/framed/:id', loader: ({ params }) => params.id }) }),
  }),
  auth: { children: { profile: { path: '/profile' }, inner: { children: { deep: { path: '/deep' } } } } },
  closed: route({ path: '/closed', mayTerminate: false, children: { show: { path: ':id' } } }),
  indexed: { path: '/indexed', mayTerminate: false, children: { frame: { children: { index: {} } } } },
  optional: { path: '/optional', mayTerminate: false, children: { show: { path: '[/:id]' } } },
  alias: { sameAs: 'home', children: { other: { path: '/other' } } },
  old: { path: '/old', redirect: 'users/audit' },
})

declare module 'pathpair' {
  interface Register {
    routes: typeof routes
    state: { from: string }
  }
}
