import { act } from '@testing-library/react'
import { createMemoryHistory, Outlet, redirect, Router, useLoaderData, useLocation } from 'pathpair'
import { mount } from 'pathpair/dom'
import { StrictMode, useState } from 'react'
import { afterEach, describe, expect, test, vi } from 'vitest'

afterEach(() => void (document.body.innerHTML = ''))

function Page() {
  return <h1>{`${useLoaderData('page')} at ${useLocation(({ pathname, search }) => pathname + search)}`}</h1>
}

/** A document as the plugin writes it for `/page/1`. */
function serve(built) {
  const hydration = { version: 1, url: '/page/1', data: { page: 'built' } }
  const data = {
    page: 'page[["id","=1"]]',
    hydration,
    time: Date.now(),
    key: 'undefined undefined',
    located: [],
    ...built,
  }
  document.body.innerHTML = `<div id="root"><!--$--><h1>built at /page/1</h1><!--/$--></div>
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

  test('a prerendered page hydrates, moves to the real URL and runs its guard once', async () => {
    const heading = serve()
    const [guard, onPageView] = [vi.fn(), vi.fn()]
    await open('/page/1/?utm=x', { guard }, { App: appWith({ context: 'mine' }), onPageView })
    expect([heading.isConnected, heading.textContent]).toEqual([true, 'built at /page/1/?utm=x'])
    expect([guard.mock.calls.map(([{ context }]) => context), onPageView.mock.calls.length]).toEqual([
      ['mine'],
      1,
    ])
  })

  test.for([
    ['another key in the options', {}, { contextKey: 'ada' }],
    ['another key from App', {}, { contextKey: 'nobody' }, { contextKey: 'ada' }],
    ['a staleTime of 0, on a clock that is behind', { time: Date.now() + 1e7 }, { staleTime: 0 }],
    ["the router's staleTime", { time: Date.now() - 5000 }, { staleTime: 4000 }],
  ])('%s makes the loader run, and keeps the page mounted', async ([, built, options, props]) => {
    const heading = serve(built)
    await open('/page/1', {}, { ...options, App: appWith(props) })
    expect([heading.isConnected, heading.textContent]).toEqual([true, 'loaded at /page/1'])
  })

  test('a page with other params is rendered afresh, and loads once', async () => {
    const heading = serve()
    const loader = vi.fn(() => 'loaded')
    await open('/page/2', { loader }, { App: appWith({ context: {}, contextKey: 'ada' }) })
    expect([heading.isConnected, document.body.textContent.trim(), loader.mock.calls.length]).toEqual([
      false,
      'loaded at /page/2',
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
  expect([router.state.name, document.body.textContent]).toEqual(['page', 'loaded at /page/1'])
})

test('a navigation before the lazy module has come is rendered afresh', async () => {
  serve()
  const router = await open('/page/1', { lazy: () => new Promise(() => {}) })
  await act(async () => router.navigate('out'))
  expect([router.state.name, document.body.textContent.trim()]).toEqual(['out', ''])
})

test('a missing container is named', async () => {
  await expect(mount(null, { routes: {} })).rejects.toThrow('no container')
})
