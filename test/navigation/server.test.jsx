import { act } from '@testing-library/react'
import {
  createMemoryHistory,
  createRouter,
  dehydrate,
  Link,
  notFound,
  Outlet,
  redirect,
  Router,
  useLoaderData,
} from 'pathpair'
import { hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { expect, test, vi } from 'vitest'
import { allowLayoutEffectWarnings } from '../support/app.jsx'

const HOSTILE = '</script><script>alert(1)</script><!-- \u2028'

const Today = () => String(useLoaderData())

function makeRoutes(work) {
  const Post = () => <p>{useLoaderData('site/post').text}</p>
  const loader = async ({ params, context }) => {
    work()
    if (params.slug === 'gone') throw notFound()
    if (params.slug === 'broken') throw new Error('secret detail')
    return { text: `${context} ${HOSTILE}` }
  }
  return {
    site: {
      path: '/',
      component: () => (
        <>
          <Link to="site/post" params={{ slug: 'a' }}>
            a
          </Link>
          <Outlet />
        </>
      ),
      children: {
        post: {
          path: 'post/:slug',
          guard: async () => work(),
          loader,
          lazy: async () => ({ default: Post }),
          title: ({ slug }) => slug,
        },
        old: { path: 'old', guard: () => redirect('site/post', { slug: 'a' }) },
        date: { path: 'date', loader: () => new Date(), component: Today },
      },
    },
  }
}

async function serve(url, context = 'user', routes = makeRoutes(() => {})) {
  const router = createRouter({
    routes,
    history: createMemoryHistory({ initialEntries: [url] }),
    context,
    onError() {},
  })
  const state = await router.ready()
  const html = renderToString(<Router router={router} />)
  allowLayoutEffectWarnings()
  return { router, state, html }
}

test.for([
  ['/post/a', { status: 'ok', redirect: undefined, title: 'a' }],
  ['/old', { status: 'ok', redirect: '/post/a' }],
  ['/post/gone', { status: 'not-found' }],
  ['/nope', { status: 'not-found' }],
  ['/post/broken', { status: 'error' }],
])('the server can tell what %s is', async ([url, wanted]) => {
  expect((await serve(url)).state).toMatchObject(wanted)
})

test('two requests on one table share nothing', async () => {
  const routes = makeRoutes(() => {})
  const [first, second] = await Promise.all([
    serve('/post/a', 'first', routes),
    serve('/post/a', 'second', routes),
  ])
  expect([
    first.html.includes('first'),
    first.html.includes('second'),
    second.html.includes('second'),
  ]).toEqual([true, false, true])
})

test.for(['/post/a', '/post/gone', '/nope', '/post/broken'])(
  '%s hydrates with no mismatch and no second load',
  async (url) => {
    const { router: server, html } = await serve(url)
    const container = document.createElement('div')
    container.innerHTML = `<div>${html}</div><script type="application/json">${dehydrate(server)}</script>`
    const [root, script] = container.children
    expect([container.children.length, container.innerHTML.includes('secret')]).toEqual([2, false])

    const work = vi.fn()
    const onRecoverableError = vi.fn()
    window.history.replaceState(null, '', url)
    const router = createRouter({
      routes: makeRoutes(work),
      hydrate: JSON.parse(script.textContent),
      onError() {},
    })
    await router.ready()
    const before = [...root.querySelectorAll('*')]
    const hydrated = await act(async () =>
      hydrateRoot(root, <Router router={router} />, { onRecoverableError }),
    )
    expect(before.every((element) => root.contains(element))).toBe(true)
    expect([work.mock.calls, onRecoverableError.mock.calls, console.error.mock.calls]).toEqual([[], [], []])
    await act(() => router.reload())
    expect(work).toHaveBeenCalledTimes(url === '/nope' ? 0 : 2)
    act(() => hydrated.unmount())
  },
)

test('data for another URL is not used', async () => {
  const work = vi.fn()
  const hydrate = JSON.parse(dehydrate((await serve('/post/a')).router))
  await createRouter({
    routes: makeRoutes(work),
    history: createMemoryHistory({ initialEntries: ['/post/b'] }),
    hydrate,
  }).ready()
  expect(work).toHaveBeenCalledTimes(2)
})

test('data that JSON would change is refused', async () => {
  const { router } = await serve('/date')
  expect(() => dehydrate(router)).toThrow(/"site\/date": its loader data would change in JSON/)
})
