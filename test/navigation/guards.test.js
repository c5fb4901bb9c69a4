import { createMemoryHistory, createRouter, int, notFound, redirect, text } from 'pathpair'
import { describe, expect, test, vi } from 'vitest'

function open(routes, url = '/', options = {}) {
  const history = createMemoryHistory({ initialEntries: [url] })
  const onError = vi.fn()
  const router = createRouter({ routes: { home: { path: '/' }, ...routes }, history, onError, ...options })
  return {
    router,
    history,
    onError,
    url: () => history.location.pathname + history.location.search + history.location.hash,
  }
}
const throwing = (make) => (args) => {
  throw make(args)
}

describe('guards', () => {
  test('run parents first, and all before any loader', async () => {
    const order = []
    const steps = (name) => ({
      guard: () => Promise.resolve().then(() => void order.push(`guard ${name}`)),
      loader: () => void order.push(`load ${name}`),
    })
    await open(
      { a: { path: '/a', ...steps('a'), children: { b: { path: 'b', ...steps('b') } } } },
      '/a/b',
    ).router.ready()
    expect(order).toEqual(['guard a', 'guard b', 'load a', 'load b'])
  })

  test('with nothing to wait for, the navigation is synchronous', () => {
    const { router } = open({ a: { path: '/a', guard: () => {}, loader: () => 1 } })
    router.navigate('a')
    expect(router.state).toMatchObject({ name: 'a', status: 'ok', pending: null })
  })

  test.for([
    ['throws a redirect', throwing(() => redirect('home'))],
    ['returns a redirect', () => redirect('home')],
    ['resolves to notFound', async () => notFound()],
    ['fails', throwing(() => new Error('boom'))],
  ])("when a parent's guard %s, the child neither loads nor preloads", async ([, guard]) => {
    const work = vi.fn()
    const { router } = open({
      a: {
        path: '/a',
        guard,
        loader: work,
        children: { b: { path: 'b', guard: work, loader: work, lazy: work } },
      },
    })
    await router.preload('a/b')
    router.navigate('a/b')
    await router.ready()
    expect(work).not.toHaveBeenCalled()
  })

  test('a login returns to the page that was asked for, and Back skips the redirect', () => {
    const session = { user: null }
    const guard = ({ context, location }) => {
      if (!context.user)
        throw redirect('login', { next: location.pathname + location.search + location.hash })
    }
    const { router, history, url } = open(
      { login: { path: '/login', query: { next: text } }, mail: { path: '/mail/*', guard } },
      '/',
      { context: session },
    )
    router.navigate('mail', { q: 'a/b' }, { query: { x: 1 }, hash: 'top' })
    expect(router.state.name).toBe('login')
    session.user = 'someone'
    router.navigate.url(router.state.params.next, { replace: true })
    expect(url()).toBe('/mail/q/a%2Fb?x=1#top')
    history.back()
    expect(router.state.name).toBe('home')
  })

  test('a redirect inherits from the page that was asked for', () => {
    const site = {
      path: '/:lang',
      inherit: ['lang'],
      children: {
        login: { path: 'login' },
        mail: { path: 'mail', guard: throwing(() => redirect('site/login')) },
      },
    }
    expect(open({ site }, '/de/mail').url()).toBe('/de/login')
  })

  test('a guard that navigates by itself wins', () => {
    const loader = vi.fn()
    const app = open({ a: { path: '/a', guard: () => app.router.navigate('b'), loader }, b: { path: '/b' } })
    app.router.navigate('a')
    expect([app.url(), app.router.state.name, loader.mock.calls]).toEqual(['/b', 'b', []])
  })
})

describe('redirects', () => {
  const item = { path: '/item/:id/*', constraints: { id: int }, query: { tab: text } }

  test('a name carries params, query and hash over, and replaces the entry', () => {
    const old = {
      path: '/old/:id/*',
      defaults: { view: 'old' },
      query: { lost: text, tab: text },
      redirect: 'item',
    }
    const { url, history } = open({ item, old }, '/old/7/color/red?tab=a&flag#top')
    expect([url(), history.index]).toEqual(['/item/7/color/red?tab=a&flag#top', 0])
  })

  test('a query key that only the new route declares is kept', () => {
    const { router } = open({ item, old: { path: '/old/:id', redirect: 'item' } }, '/old/7?tab=a')
    expect(router.state.params).toEqual({ id: 7, tab: 'a' })
  })

  test('a function chooses the route and params', () => {
    const old = {
      path: '/show.php',
      query: { n: int },
      redirect: ({ n }) => (n ? { to: 'item', params: { id: n } } : 'home'),
    }
    expect([open({ item, old }, '/show.php?n=3').url(), open({ item, old }, '/show.php').url()]).toEqual([
      '/item/3?n=3',
      '/',
    ])
  })

  test("a parent's redirect does not apply to its children", () => {
    expect(open({ a: { path: '/a', redirect: 'a/b', children: { b: { path: 'b' } } } }, '/a').url()).toBe(
      '/a/b',
    )
  })

  test.for([
    { a: { path: '/a', guard: throwing(() => redirect('a')) } },
    { a: { path: '/a', redirect: 'b' }, b: { path: '/b', loader: async () => redirect('a') } },
  ])('a circle ends in REDIRECT_LOOP, which lists the hops (%#)', async (routes) => {
    const { router, onError } = open(routes, '/a')
    const { status, error } = await router.ready()
    expect([status, error.code, error.message.split(' → ').length, onError.mock.calls]).toEqual([
      'error',
      'REDIRECT_LOOP',
      22,
      [[error, expect.anything()]],
    ])
  })

  test('twenty redirects are followed', () => {
    const count = {
      path: '/n/:n',
      constraints: { n: int },
      guard: ({ params }) => (params.n < 20 ? redirect('count', { n: params.n + 1 }) : undefined),
    }
    expect(open({ count }, '/n/0').router.state).toMatchObject({ status: 'ok', params: { n: 20 } })
  })

  test('a redirect that cannot be built is an error of that route', () => {
    expect(open({ item, old: { path: '/old', redirect: 'item' } }, '/old').router.state.error.code).toBe(
      'MISSING_PARAM',
    )
  })

  test('a redirect to another host is reported, not followed, on a server', () => {
    const routes = {
      away: { host: 'b.example.invalid', path: '/x' },
      old: { path: '/old', redirect: 'away' },
    }
    expect(open(routes, '/old', { origin: 'https://a.example.invalid' }).router.state.redirect).toBe(
      'https://b.example.invalid/x',
    )
  })
})

describe('other users of the history', () => {
  const routes = { a: { path: '/a' }, b: { path: '/b' } }

  test('a push from outside is followed', () => {
    const { router, history } = open(routes)
    history.push('/a')
    expect(router.state.name).toBe('a')
  })

  test.for(['before', 'after'])("a listener added %s the router's may redirect", (when) => {
    const history = createMemoryHistory()
    const listen = () => history.listen(({ location }) => location.pathname === '/a' && history.replace('/b'))
    if (when === 'before') listen()
    const router = createRouter({ routes, history })
    if (when === 'after') listen()
    router.navigate('a')
    expect(router.state.name).toBe('b')
    history.push('/a')
    expect(router.state.name).toBe('b')
  })
})

test('the router matches, builds, and tells subscribers until they leave', () => {
  const { router } = open({ a: { path: '/a/:id', title: ({ id }) => `A ${id}` } })
  const listener = vi.fn()
  const unsubscribe = router.subscribe(listener)
  router.navigate('a', { id: 1 })
  unsubscribe()
  router.navigate('home')
  expect(listener.mock.calls.map(([state]) => state.title)).toEqual(['A 1'])
  expect([router.match('/a/2').name, router.href('a', { id: 2 })]).toEqual(['a', '/a/2'])
})

test('a malformed table leaves the router as it was', () => {
  const { router } = open({})
  expect(() => router.setRoutes({ a: { path: '[' } })).toThrow(/position 0/)
  expect(router.href('home')).toBe('/')
})

test('inherit takes a value only from a page whose route inherits that name too', () => {
  const routes = {
    team: { path: '/teams/:id', inherit: ['id'], children: { settings: { path: 'settings' } } },
    board: { path: '/boards/:id', inherit: ['id'] },
    user: { path: '/users/:id' },
    search: { path: '/search/*' },
  }
  const hrefAt = (url) => open(routes, url).router.href('team/settings')
  expect(['/teams/3', '/boards/3', '/teams/3/nope'].map(hrefAt)).toEqual(Array(3).fill('/teams/3/settings'))
  for (const url of ['/users/7', '/search/id/99']) expect(() => hrefAt(url)).toThrow(/"id"/)
})
