import { createMatcher, defineRoutes, route } from 'pathpair'
import * as v from 'valibot'
import { typeOf } from '../exact.js'

defineRoutes({
  home: { path: '/' },
  users: { path: '/users', children: { show: { path: ':id' } } },
  // @ts-expect-error no default export
  a: { path: '/a', lazy: () => import('./pages.js') },
  // @ts-expect-error the module's guard would never run
  b: { path: '/b', lazy: () => import('./guarded-page.js') },
  // @ts-expect-error two letters are swapped
  c: { path: '/c', redirect: 'hmoe' },
  // @ts-expect-error a letter is missing
  d: { path: '/d', children: { e: { redirect: 'usrs/show' } } },
  // @ts-expect-error no such child
  f: { path: '/f', redirect: 'users/list' },
  // @ts-expect-error it has a path
  g: { path: '/g', transparent: true, children: {} },
})

defineRoutes({
  login: { path: '/login' },
  // @ts-expect-error two routes would be named login
  open: { transparent: true, children: { login: { path: '/in' } } },
})

// @ts-expect-error no default export, through route()
route({ path: '/a', lazy: () => import('./pages.js') })
// @ts-expect-error it has a path, through route()
route({ path: '/a', transparent: true })

// A part of a table may redirect to a route in another part.
defineRoutes({ user: { path: 'user' }, old: { path: 'old', redirect: 'usr' } })
defineRoutes({
  home: { path: '/', redirect: 'dashboard' },
  user: { path: '/user', redirect: 'users' },
  step1: { path: '/1', redirect: 'step2' },
  old: { path: '/old', redirect: 'admin/user' },
})

declare const unknownModule: () => Promise<object>
declare const untypedModule: () => Promise<ReturnType<typeof JSON.parse>>
defineRoutes({ a: { lazy: unknownModule }, b: { lazy: untypedModule }, c: { lazy: undefined } })

const { match } = createMatcher({ list: { query: v.object({ page: v.exactOptional(v.number(), 1) }) } })
typeOf(match('/')!.params.page).is<number>()
