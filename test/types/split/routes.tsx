import { defineRoutes, int, route, Router, useLoaderData, useRouteParams, type LoadArgs } from 'pathpair'
import { typeOf } from '../exact.js'
import { orgRoutes } from './org-routes.js'
import User, { guard, loader } from './user-page.js'

const routes = defineRoutes({
  home: { path: '/', lazy: async () => ({ default: User }) },
  user: { path: '/user/:id', constraints: { id: int }, guard, loader, component: User },
  wrapped: route({
    path: '/u/:id',
    constraints: { id: int },
    guard,
    loader,
    title: ({ id }) => id.toFixed(),
  }),
  post: { path: '/post/:slug', lazy: () => import('./post-page.js') },
  titled: route({ path: '/p/:slug', lazy: () => import('./post-page.js'), title: ({ slug }) => slug }),
  note: route({ path: '/note/:note', lazy: () => import('./note-page.js'), title: (_, note) => note.text }),
  own: { path: '/own/:slug', lazy: () => import('./post-page.js'), loader: () => 1 },
  ownWrapped: route({ path: '/o/:slug', lazy: () => import('./post-page.js'), loader: () => 1 }),
  org: { path: '/org/:org', constraints: { org: int }, children: orgRoutes },
})

declare module 'pathpair' {
  interface Register {
    routes: typeof routes
  }
}

export const app = <Router routes={routes} />

export function useData() {
  typeOf(useLoaderData('user')).is<{ id: number; name: string }>()
  typeOf(useLoaderData('wrapped')).is<{ id: number; name: string }>()
  typeOf(useLoaderData('post')).is<{ slug: string }>()
  typeOf(useLoaderData('titled')).is<{ slug: string }>()
  typeOf(useLoaderData('note')).is<{ text: string }>()
  typeOf(useLoaderData('own')).is<number>()
  typeOf(useLoaderData('ownWrapped')).is<number>()
  typeOf(useLoaderData('home')).is<undefined>()
  typeOf(useLoaderData('org')).is<undefined>()
  typeOf(useLoaderData('org/member')).is<number>()
  typeOf(useRouteParams('org/member/card').org).is<number>()
}

const bySlug = ({ params }: LoadArgs<{ slug: string }>) => void params.slug
const otherParams = defineRoutes({ user: route({ path: '/:id', loader: bySlug }) })
const otherGuard = defineRoutes({ user: route({ path: '/:id', guard: bySlug }) })
const noLoader = defineRoutes({ user: { path: '/:id', loader: (id: number) => id } })

export const refused = [
  // @ts-expect-error the loader is for another route
  <Router key="" routes={otherParams} />,
  // @ts-expect-error so is the guard
  <Router key="" routes={otherGuard} />,
  // @ts-expect-error a loader gets no number
  <Router key="" routes={noLoader} />,
]
