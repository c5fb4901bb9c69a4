import { act } from '@testing-library/react'
import { createMemoryHistory, Outlet, redirect, Router, useLoaderData, useLocation } from 'pathpair'
import { mount } from 'pathpair/dom'
import { StrictMode, useEffect, useState, useSyncExternalStore } from 'react'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { hashOf } from '../../src/navigation/data/hydration.ts'

const urlsInEffects = []
afterEach(() => {
  document.body.innerHTML = ''
  urlsInEffects.length = 0
})

function Page() {
  const url = useLocation(({ pathname, search, hash }) => pathname + search + hash)
  useEffect(() => void urlsInEffects.push(url), [url])
  return <h1>{useLoaderData('page')}</h1>
}

/** A document as the plugin writes it for `/page/1`. */
function serve(built, hydration) {
  const data = {
    page: 'page[["id","=1"]]',
    hydration: { version: 1, url: '/page/1', data: { page: 'built' }, key: hashOf(undefined), ...hydration },
    time: Date.now(),
    shows: [],
    ...built,
  }
  document.body.innerHTML = `<div id="root"><!--$--><h1>built</h1><!--/$--></div>
    <script type="application/json" id="root-pathpair" data-title="Shell">${JSON.stringify(data)}</script>`
  return document.querySelector('h1')
}

async function open(url, page, { App, ...options } = {}) {
  const routes = {
    page: { path: '/page/:id', loader: () => 'loaded', component: Page, ...page },
    out: { path: '/out' },
  }
  const routerOptions = {
    history: createMemoryHistory({ initialEntries: [url] }),
    scroll: false,
    pendingComponent: () => null,
    ...options,
  }
  return act(() => mount(document.getElementById('root'), { routes, routerOptions, App }))
}

describe.for([false, true])('with transitions %s', (transitions) => {
  const appWith =
    (props) =>
    ({ router }) => (
      <StrictMode>
        <Router router={router} transitions={transitions} {...props}>
          <Outlet />
        </Router>
      </StrictMode>
    )

  const FRESH = { staleTime: 60_000 }

  test('a prerendered page hydrates at the real URL, and runs its guard once', async () => {
    const heading = serve()
    const [guard, onPageView] = [vi.fn(), vi.fn()]
    await open('/page/1/?utm=x#top', { guard }, { App: appWith({ context: 'mine' }), onPageView, ...FRESH })
    expect([heading.isConnected, heading.textContent]).toEqual([true, 'built'])
    expect(new Set(urlsInEffects)).toEqual(new Set(['/page/1/?utm=x#top']))
    expect([guard.mock.calls.map(([{ context }]) => context), onPageView.mock.calls.length]).toEqual([
      ['mine'],
      1,
    ])
  })

  test.for([
    ['/page/1?a=b', ['search'], false],
    ['/page/1#b', ['hash'], false],
    ['/page/1?a=b', ['pathname', 'hash'], true],
  ])('at %s, markup that was made from %j is kept: %s', async ([url, shows, isKept]) => {
    const heading = serve({ shows })
    await open(url, {}, { App: appWith(), ...FRESH })
    expect([heading.isConnected, document.querySelector('h1').textContent]).toEqual([isKept, 'built'])
    expect(new Set(urlsInEffects)).toEqual(new Set([url]))
  })

  test.for([
    ['no staleTime', {}, {}],
    ['another key in the options', {}, { contextKey: 'ada', ...FRESH }],
    ['another key from App', {}, { contextKey: 'nobody', ...FRESH }, { contextKey: 'ada' }],
    ['a staleTime of 0, on a clock that is behind', { time: Date.now() + 1e7 }, { staleTime: 0 }],
    ["the router's staleTime", { time: Date.now() - 5000 }, { staleTime: 4000 }],
  ])('%s makes the loader run, and keeps the page mounted', async ([, built, options, props]) => {
    const heading = serve(built)
    await open('/page/1', {}, { ...options, App: appWith(props) })
    expect([heading.isConnected, heading.textContent]).toEqual([true, 'loaded'])
  })

  test("the build's data stays for a user who signs in, also if loading fails, but that user's own goes", async () => {
    const heading = serve()
    let setUser
    function App({ router }) {
      const known = useSyncExternalStore(
        () => () => {},
        () => 'ada',
        () => undefined,
      )
      const [user = known, set] = useState()
      useEffect(() => void (setUser = set), [])
      return <Router router={router} transitions={transitions} context={{ user }} contextKey={user} />
    }
    const loader = vi.fn(() => Promise.reject(new Error('Offline')))
    const router = await open('/page/1', { loader }, { App, onError() {} })
    expect([heading.isConnected, heading.textContent, loader.mock.lastCall[0].context.user]).toEqual([
      true,
      'built',
      'ada',
    ])

    loader.mockResolvedValueOnce('for ada').mockReturnValue(new Promise(() => {}))
    await act(() => router.reload())
    expect([heading.isConnected, heading.textContent]).toEqual([true, 'for ada'])
    await act(async () => setUser('bob'))
    expect(heading.isConnected).toBe(false)
  })

  test.for([
    ['/page/1', 'built'],
    ['/page/1?utm=x', 'loaded'],
  ])('at %s, a loader that read the query shows what was %s', async ([url, data]) => {
    const heading = serve({}, { read: { page: ['search'] } })
    await open(url, {}, { App: appWith(), ...FRESH })
    expect(heading.textContent).toBe(data)
  })

  test('a page with other params is rendered afresh, and loads once', async () => {
    const heading = serve()
    const loader = vi.fn(() => 'loaded')
    await open('/page/2', { loader }, { App: appWith({ context: {}, contextKey: 'ada' }) })
    expect([heading.isConnected, document.body.textContent.trim(), loader.mock.calls.length]).toEqual([
      false,
      'loaded',
      1,
    ])
  })
})

test('a guard waits for an App that learns of its user late', async () => {
  document.body.innerHTML = '<div id="root"></div>'
  let signIn
  function App({ router }) {
    const [user, setUser] = useState()
    return user ? (
      <Router router={router} context={user} contextKey={user} />
    ) : (
      <i ref={() => void (signIn = setUser)} />
    )
  }
  const router = await open(
    '/page/1',
    { guard: ({ context }) => (context ? undefined : redirect('out')) },
    { App },
  )
  await act(async () => signIn('ada'))
  expect([router.state.name, document.body.textContent]).toEqual(['page', 'loaded'])
})

test('a navigation before the lazy module has come is rendered afresh', async () => {
  serve()
  const router = await open('/page/1', { lazy: () => new Promise(() => {}) })
  await act(async () => router.navigate('out'))
  expect([router.state.name, document.body.textContent.trim()]).toEqual(['out', ''])
})

test.for([
  ['/page/1/index.html?a#b', '/page/:id', '/page/1/?a#b'],
  ['/page/1/index.html', '/page/*id', '/page/1/'],
  ['/page/2/index.html', '/page/:id', '/page/2/'],
  ['/page/2/index.html', '/page/*id', '/page/2/index.html'],
])('with the file of /page/1, %s under the pattern %s is %s', async ([url, path, expected]) => {
  serve()
  const { state } = await open(url, { path })
  expect([state.name, state.url]).toEqual(['page', expected])
})

test('a missing container is named', async () => {
  await expect(mount(null, { routes: {} })).rejects.toThrow('no container')
})
