import { notFound, redirect, Redirect, Router } from 'pathpair'
import { createElement } from 'react'
import { renderToString } from 'react-dom/server'
import { expect, onTestFinished, test, vi } from 'vitest'
import { byHand, flush, openRouter } from '../support/headless.js'

/** Visits a page with these options, and says how that ended. */
async function visit(route, url = '/admin') {
  const loader = vi.fn()
  const children = { page: { loader, component: () => null } }
  const { router, onError } = openRouter({ admin: { path: '/admin', children, ...route } }, url)
  const { status, error } = await router.ready()
  return { router, status, error, loads: loader.mock.calls.length, reports: onError.mock.calls.length }
}

const CLOSED = { status: 'error', error: { code: 'BAD_ROUTE' }, reports: 1 }

test.for([
  [false],
  [true],
  [null],
  [0],
  [''],
  ['/login'],
  [{ to: 'home' }],
  [createElement(Redirect, { to: 'home' })],
  [new Response(null, { status: 302 })],
  [new Error('Forbidden')],
])('a guard that returns %s keeps the visitor out, and says what to write', async ([value]) => {
  for (const guard of [() => value, async () => value]) {
    const result = await visit({ guard })
    expect(result).toMatchObject({ ...CLOSED, loads: 0 })
    expect(result.error.message).toMatch(/"admin".*throw redirect\(\)/)
  }
})

test('a guard may still return redirect() or notFound()', async () => {
  expect((await visit({ guard: () => redirect('home') })).router.state.url).toBe('/')
  expect((await visit({ guard: () => notFound() })).status).toBe('not-found')
})

test.for([302, 401, 404, 500])(
  'a loader that returns a Response with the status %i has failed',
  async (status) => {
    const response = new Response(null, { status })
    const lazy = async () => ({ default: () => null })
    for (const route of [{ loader: () => response }, { loader: async () => response, lazy }]) {
      const result = await visit(route)
      expect([result.status, result.error.cause, result.reports]).toEqual(['error', response, 1])
    }
  },
)

test('a Response that is ok, and data that only looks like one, are data', async () => {
  expect((await visit({ loader: () => new Response() })).status).toBe('ok')
  expect((await visit({ loader: () => ({ ok: false, status: 404 }) })).status).toBe('ok')
})

const exporting = (members) => ({ lazy: async () => ({ default: () => null, ...members }) })
const check = () => redirect('home')

test.for([
  ['guard', {}],
  ['guard', { guard() {} }],
  ['loader', { loader: () => 1 }],
  ...['guards', 'middleware', 'unstable_clientMiddleware', 'clientLoader', 'beforeLoad', 'beforeEnter'].map(
    (name) => [name, {}],
  ),
])('a lazy module whose %s would not run is refused, in production too (%#)', async ([name, own]) => {
  vi.stubEnv('NODE_ENV', 'production')
  onTestFinished(() => vi.unstubAllEnvs())
  const { router, ...result } = await visit({ ...own, ...exporting({ [name]: check }) })
  expect(result).toMatchObject(CLOSED)
  expect(result.error.message).toContain(`exports ${name}`)
  expect((await router.reload()).status).toBe('error')
})

test('a lazy module may export helpers, and the very loader that its route has', async () => {
  const loader = () => 1
  expect((await visit({ loader, ...exporting({ loader, helper() {} }) })).status).toBe('ok')
})

test.for([
  ['redirect()', () => void redirect('home')],
  ['notFound()', () => void notFound()],
  ['redirect.url(), after an await', async () => void (await flush(), redirect.url('/'))],
])('a guard that forgets to throw %s keeps the visitor out', async ([, guard]) => {
  const result = await visit({ guard })
  expect(result).toMatchObject({ ...CLOSED, loads: 0 })
  expect(result.error.message).toContain('throw')
})

test("a guard is not blamed for another's redirect", async () => {
  const slow = byHand()
  const innocent = visit({ guard: slow })
  await visit({ guard: () => redirect('home') })
  await visit({ loader: async () => (await flush(), notFound()) })
  slow.calls[0].resolve()
  expect((await innocent).status).toBe('ok')
})

test('nor for a notFound() that other code makes meanwhile, such as a query function', async () => {
  const innocent = visit({ guard: () => flush() })
  notFound()
  expect((await innocent).status).toBe('ok')
})

test('a guard that was once seen to forget its throw is not cleared by a loader that starts meanwhile', async () => {
  const other = byHand()
  const guard = vi.fn(async () => {
    await flush()
    if (guard.mock.calls.length > 1) void visit({ loader: other })
    redirect('home')
  })
  expect(await visit({ guard })).toMatchObject(CLOSED)
  for (const { resolve } of other.calls) resolve()
  await flush()
})

test('a guard is not blamed for the notFound() of a component that a server renders meanwhile', async () => {
  const slow = byHand()
  const innocent = visit({ guard: slow })
  const { router } = openRouter(
    {
      gone: {
        path: '/gone',
        component: () => {
          throw notFound()
        },
      },
    },
    '/gone',
  )
  renderToString(createElement(Router, { router }))
  slow.calls[0].resolve()
  expect((await innocent).status).toBe('ok')
})

test.for([
  ['/App/ADMIN/7', '/app/admin/7'],
  ['/app/%61dmin/%37/', '/app/admin/7'],
  ['/app//admin///7', '/app/admin/7'],
  ['/app/ADMIN/ADMIN', '/app/admin/ADMIN'],
  ['/app/Admin/a%2Fb?Q=%41', '/app/admin/a%2Fb?Q=%41'],
  ['/app/ADMIN/7/POST-Post/X/Y', '/app/admin/7/post-Post/X/Y'],
  ['/app/ADMIN/7/nope', '/app/admin/7/nope'],
  ['/app/de/%C3%9CBER', '/app/de/%C3%BCber'],
])('at %s, guards and loaders see %s', ([url, wanted]) => {
  const seen = []
  const note = (args) => void seen.push(args.url, args.location.pathname + args.location.search)
  const children = { post: { path: 'post-:slug/*' } }
  const routes = {
    admin: { path: '/admin/:id', guard: note, loader: note, children },
    about: { path: '/:lang/{about}', guard: note, loader: note },
  }
  const { router } = openRouter(routes, url, { basename: '/app', translations: { de: { about: 'über' } } })
  expect([seen, router.state.url]).toEqual([Array(4).fill(wanted), url])
})

test('a guard gets the name of the route being opened', async () => {
  const guard = vi.fn()
  await visit({ guard })
  expect(guard.mock.lastCall[0].name).toBe('admin/page')
})
