import { act } from '@testing-library/react'
import {
  createMemoryHistory,
  createRouter,
  dehydrate,
  Link,
  Outlet,
  Router,
  text,
  useLoaderData,
  useLocation,
  useModal,
  useNavigation,
  useOutlet,
  useParamState,
  useRouteParams,
} from 'pathpair'
import { lazy, Suspense } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { allowLayoutEffectWarnings } from '../support/app.jsx'

const open = (routes, url, options) =>
  createRouter({ routes, history: createMemoryHistory({ initialEntries: [url] }), onError() {}, ...options })

async function serve(routes, url, app = (router) => <Router router={router} />) {
  const router = open(routes, url)
  await router.ready()
  const root = document.createElement('div')
  root.innerHTML = renderToString(app(router))
  allowLayoutEffectWarnings()
  return { root, hydrate: JSON.parse(dehydrate(router)) }
}

async function hydrateInto(root, element) {
  const onRecoverableError = vi.fn()
  const hydrated = await act(async () => hydrateRoot(root, element, { onRecoverableError }))
  onTestFinished(() => act(() => hydrated.unmount()))
  return onRecoverableError
}

test.for([false, true])(
  'a boundary that hydrates late starts from the first page (transitions: %s)',
  async (transitions) => {
    const Widget = () => (
      <p>
        {useRouteParams().sort} {useParamState('list')[0].sort} {useLoaderData('list')} {useLocation().search}
        {String(useNavigation().pending)}
        <Link params={{ page: 2 }} />
        <Link to="list" params={{ sort: 'name' }} />
      </p>
    )
    let arrive
    const Late = lazy(() => new Promise((resolve) => (arrive = () => resolve({ default: Widget }))))
    const routes = {
      list: { path: '/list', query: { sort: text, page: text }, loader: ({ params }) => params.sort },
    }
    const app = (Part) => (router) => (
      <Router router={router} transitions={transitions}>
        <Suspense>
          <Part />
        </Suspense>
      </Router>
    )
    const { root, hydrate } = await serve(routes, '/list?sort=name', app(Widget))
    const paragraph = root.querySelector('p')
    const router = open(routes, '/list?sort=name', { hydrate })
    const onRecoverableError = await hydrateInto(root, app(Late)(router))

    await act(async () => router.navigate('list', { sort: 'price' }))
    await act(async () => arrive())
    const links = [...root.querySelectorAll('a')].map((a) => [
      a.getAttribute('href'),
      a.getAttribute('aria-current'),
    ])
    expect([onRecoverableError.mock.calls, root.contains(paragraph), root.textContent, links]).toEqual([
      [],
      true,
      'price price price ?sort=pricefalse',
      [
        ['/list?sort=price&page=2', null],
        ['/list?sort=name', null],
      ],
    ])
  },
)

test('a context, useOutlet and useModal hydrate without a second load', async () => {
  const loader = vi.fn(() => 'data')
  const Data = () => <p>{useLoaderData('a')}</p>
  const routes = { a: { path: '/', loader, component: Data } }
  const Shell = () => (
    <>
      {useOutlet()}
      {useModal()?.element}
    </>
  )
  const app = (props) => (router) => (
    <Router router={router} {...props}>
      <Shell />
    </Router>
  )
  const { root, hydrate } = await serve(routes, '/', app())
  const errors = await hydrateInto(
    root,
    app({ context: { user: 1 }, contextKey: 1 })(open(routes, '/', { hydrate })),
  )
  expect([errors.mock.calls, loader.mock.calls.length, root.textContent]).toEqual([[], 1, 'data'])
})

test("a lazy module's loader and error view hydrate too", async () => {
  const loader = vi.fn(({ params }) => (params.id === 'bad' ? Promise.reject(new Error()) : 'data'))
  const Data = () => useLoaderData('p')
  const exports = { default: Data, loader, errorComponent: () => 'own error' }
  const routes = { p: { path: '/:id', lazy: async () => exports } }
  for (const [url, wanted] of [
    ['/good', 'data'],
    ['/bad', 'own error'],
  ]) {
    const { root, hydrate } = await serve(routes, url)
    loader.mockClear()
    const router = open(routes, url, { hydrate })
    await router.ready()
    const errors = await hydrateInto(
      root,
      <Router router={router}>
        <Outlet />
      </Router>,
    )
    expect([errors.mock.calls, loader.mock.calls, root.textContent]).toEqual([[], [], wanted])
  }
})

test('an import that fails during hydration reaches onError', async () => {
  const onError = vi.fn()
  const routes = { p: { path: '/', lazy: () => Promise.reject(new Error('gone')) } }
  await open(routes, '/', { onError, hydrate: { version: 1, url: '/', data: {} } }).ready()
  expect(onError.mock.calls.map(([error]) => error.message)).toEqual(['gone'])
})

test.for([
  [{ version: 1, url: '/?a=1', data: { p: 'server' } }, 'server'],
  [{ version: 1, url: '/?a=1', data: {}, stop: { kind: 'not-found', depth: 0 } }, undefined],
  [{ version: 2, url: '/?a=1', data: { p: 'server' } }, 'client'],
  [{ version: 1, url: '/?a=2', data: { p: 'server' } }, 'client'],
  [{ version: 1, url: '/?a=1' }, 'client'],
  [null, 'client'],
])('the payload %j gives %s', ([hydrate, title]) => {
  const routes = { p: { path: '/', loader: () => 'client', title: (_, data) => data } }
  expect(open(routes, '/?a=1', { hydrate }).state.title).toBe(title)
})

describe('dehydrate', () => {
  const dehydrated = (data) => dehydrate(open({ p: { path: '/', loader: () => data } }, '/'))
  const circle = {}
  circle.next = circle

  test.for([
    [
      {
        user: new (class Account {
          #id = 1
          id = () => this.#id
        })(),
      },
      'data.user is an instance of Account',
    ],
    [{ tags: new Set() }, 'data.tags is an instance of Set'],
    [[{ seen: new Date() }], 'data.0.seen is an instance of Date'],
    [{ later: Promise.resolve() }, 'data.later is an instance of Promise'],
    [{ total: NaN }, 'data.total is NaN'],
    [{ id: 1n }, 'data.id is a bigint'],
    [{ save() {} }, 'data.save is a function'],
    [[undefined], 'data.0 is undefined'],
    [Object.assign([], { total: 1 }), 'data is an array with named members'],
    [circle, 'data.next contains itself'],
  ])('names what JSON cannot carry (%#)', ([data, problem]) => {
    expect(() => dehydrated(data)).toThrow(`Route "p": its loader data would change in JSON: ${problem}.`)
  })

  test('takes plain data, with undefined members and shared parts', () => {
    const part = Object.assign(Object.create(null), { n: 0 })
    expect(JSON.parse(dehydrated({ a: part, b: [part, null], c: undefined })).data).toEqual({
      p: { a: { n: 0 }, b: [{ n: 0 }, null] },
    })
  })
})

test.for([false, true])(
  'hydration starts without the fragment and state, which the server never saw (transitions: %s)',
  async (transitions) => {
    function Doc() {
      const { hash, state } = useLocation()
      return <p className={hash}>{state?.note ?? 'none'}</p>
    }
    const routes = { doc: { path: '/', component: Doc } }
    const app = (router) => <Router router={router} transitions={transitions} />
    const { root, hydrate } = await serve(routes, '/', app)
    const entry = { pathname: '/', hash: '#notes', state: { note: 'Saved' } }
    const onMismatch = await hydrateInto(root, app(open(routes, entry, { hydrate })))
    const { className, textContent } = root.querySelector('p')
    expect([className, textContent, onMismatch.mock.calls]).toEqual(['#notes', 'Saved', []])
  },
)
