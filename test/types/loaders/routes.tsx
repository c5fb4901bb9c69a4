import {
  createRouter,
  defineRoutes,
  int,
  redirect,
  Redirect,
  route,
  Router,
  routeUnder,
  text,
  useLoaderData,
  useMatches,
  type LoadArgs,
  type LoaderArgs,
  type RouteTable,
} from 'pathpair'
import { typeOf } from '../exact.js'
import { guard, insideLoader, lazyLoader, loader, topLoader } from './member-page.js'
import { loader as shellLoader } from './shell-page.js'

const routes = defineRoutes({
  home: { path: '/', loader: topLoader, pendingAfter: Infinity, pendingAtLeast: 0 },
  org: route({
    path: '/org/:org',
    constraints: { org: int },
    query: { tab: text },
    guard,
    loaderKey: ['org'],
    async loader({ params }) {
      typeOf(params).is<{ readonly org: number }>()
      return { plan: 'free' }
    },
    title: ({ tab }, { plan }) => tab ?? plan,
    children: (route) => ({
      team: route({
        path: ':team',
        loader: async ({ params, parent }) => ({ size: (await parent()).plan.length + params.org }),
        children: (route) => ({
          plain: route({
            path: 'plain',
            children: (route) => ({
              member: route({ path: ':member', loaderKey: ['member'], loader }),
              deep: route({
                path: 'deep',
                async loader({ parent }) {
                  typeOf(await parent('org')).is<{ plan: string } | { size: number }>()
                  return (await parent()).size
                },
              }),
            }),
          }),
          late: route({
            path: 'late',
            children: (route) => ({
              // The loader above is written after `children`, so nothing is known of it here.
              child: route({ path: 'x', loader: async ({ parent }) => typeOf(await parent()).is<unknown>() }),
            }),
            loader: ({ params }) => params.team,
          }),
        }),
      }),
    }),
  }),
  shell: {
    path: '/shell/:slug',
    lazy: () => import('./shell-page.js'),
    children: { inner: { path: 'inner', loader: lazyLoader } },
  },
  wrapped: route({
    path: '/wrapped/:slug',
    loader: shellLoader,
    children: (route) => ({ child: route({ path: 'x', loader: ({ params }) => params.slug }) }),
  }),
  frame: {
    transparent: true,
    loader: () => ({ user: 1 }),
    children: { inside: { path: '/inside', loader: insideLoader } },
  },
  untyped: {
    path: '/untyped',
    guard: ({ url }) => void typeOf(url).is<string>(),
    loader: ({ parent }) => parent(),
  },
})

declare module 'pathpair' {
  interface Register {
    routes: typeof routes
  }
}

export const app = <Router routes={routes} pendingAfter={0} pendingAtLeast={100} preloadDelay={50} />
typeOf(createRouter({ routes }).state.url).is<string>()

export function useData() {
  typeOf(useLoaderData('org/team')).is<{ size: number }>()
  typeOf(useLoaderData('org/team/plain/member')).is<{ size: number; plan: string }>()
  typeOf(useLoaderData('org/team/plain/deep')).is<number>()
  typeOf(useLoaderData('org/team/late')).is<string>()
  typeOf(useLoaderData('shell/inner')).is<string>()
  typeOf(useLoaderData('inside')).is<number>()
  typeOf(useLoaderData('untyped')).is<unknown>()
  typeOf(useLoaderData()).is<unknown>()
  for (const match of useMatches()) {
    typeOf(match.title).is<string | undefined>()
    if (match.name === 'org') typeOf(match.data).is<{ plan: string } | undefined>()
  }
}

routeUnder<{ org: number }, { plan: string }>()({
  loader: async ({ parent }) => typeOf(await parent()).is<{ plan: string }>(),
})

// Functions that are declared with `LoadArgs` fit, and so does an argument that a test builds by hand.
const byId = ({ params }: LoadArgs<{ id: number }>) => params.id
const anyRoute = ({ url, parent }: LoaderArgs) => (url ? parent() : null)
export const table: RouteTable = {
  a: { guard: (args: LoadArgs<{ id: number }>) => void byId(args), loader: byId },
  b: { guard: ({ url }) => void url.length, loader: ({ parent }) => parent('a') },
  c: route({ path: '/:id', loader: anyRoute }),
  d: route({ path: '/:id/:tab', constraints: { id: int }, loaderKey: ['id'], loader: byId }),
}
byId({
  params: { id: 1 },
  location: { pathname: '/', search: '', hash: '', state: null, key: '' },
  url: '/',
  context: null,
  signal: new AbortController().signal,
})

typeOf(redirect.url('/a')).is<Error & { readonly '~signal': true }>()
export const redirects = [
  <Redirect key="" url="/a" external state={1} />,
  <Redirect key="" to="org" params={{ org: 1 }} />,
  // @ts-expect-error a route or a URL, not both
  <Redirect key="" to="home" url="/a" />,
  // @ts-expect-error only a URL can be external
  <Redirect key="" to="home" external />,
  // @ts-expect-error the URL may be absent
  <Redirect key="" url={undefined} />,
]

// @ts-expect-error a URL is text
redirect.url(undefined)
// @ts-expect-error no such param
route({ path: '/:id', loaderKey: ['idd'], loader: () => 1 })
// @ts-expect-error one name is still a list
defineRoutes({ a: { path: '/:id', loaderKey: 'id' } })
// @ts-expect-error the loader does not get this param
route({ path: '/:id/:tab', loaderKey: ['id'], loader: ({ params }) => params.tab })
// @ts-expect-error a guard runs before any loader
route({ path: '/', guard: ({ parent }) => void parent })
// @ts-expect-error a time is a number
defineRoutes({ a: { path: '/', pendingAfter: '1s' } })
// @ts-expect-error so is this
route({ path: '/', pendingAtLeast: '1s' })
// @ts-expect-error and this
createRouter({ routes, preloadDelay: '1s' })
