import * as React from 'react'
import { afterAll, afterEach, expect, test, vi } from 'vitest'
import { allowLayoutEffectWarnings } from '../support/app.jsx'

// React warns when its streaming renderer and its client share a context, as they would with other files' tests.
vi.resetModules()
const { Link, notFound, Redirect, Router, useLoaderData, useLocation } = await import('pathpair')
const { createRenderer } = await import('../../src/vite/runner/render.ts')
afterAll(() => void vi.resetModules())
afterEach(allowLayoutEffectWarnings)

const { createElement: h, Suspense, ViewTransition } = React
const raise = (error) => () => {
  throw error
}
const render = (page, app, url = '/') =>
  createRenderer({ routes: { page: { path: '/', ...page } }, ...app })(url)
const Data = () => useLoaderData('page')

test("guards and loaders get App's context, once, and the app hears of no page view", async () => {
  const [guard, onPageView] = [vi.fn(), vi.fn()]
  const App = ({ router }) => h(Router, { router, context: { word: 'Hello' }, contextKey: Math.random() })
  const page = await render(
    { guard, loader: ({ context }) => context.word, component: Data },
    { App, routerOptions: { onPageView } },
  )
  expect([page.markup, guard.mock.calls.length, onPageView.mock.calls.length]).toEqual([
    '<!--$-->Hello<!--/$-->',
    1,
    0,
  ])
})

test('a long page is in the markup, letter for letter, and needs no script to show', async () => {
  const lines = Array.from({ length: 3000 }, (_, index) => `${index} é€€€€€€`)
  const { markup } = await render({ component: () => lines.map((line) => h('p', { key: line }, line)) })
  expect(markup === `<!--$--><p>${lines.join('</p><p>')}</p><!--/$-->`).toBe(true)
})

test.for([
  ['refused', { guard: raise(notFound()), loader: raise(new Error('It ran.')) }],
  ['refused', { component: () => h(Redirect, { url: '/?again' }) }],
  ['not-found', { loader: raise(notFound()) }],
  ['not-found', { component: raise(notFound()) }],
])('a page is %s', async ([kind, page]) => {
  expect(await render(page)).toEqual({ kind })
})

test.for([
  ['a component', { component: raise(new Error('Oh')) }, 'Oh'],
  ['a title', { title: raise(new Error('Oh')) }, 'Oh'],
  ['an import', { lazy: () => Promise.reject(new Error('Oh')) }, 'Oh'],
  [
    'data that JSON would change',
    { loader: () => new Date(), component: () => String(Data()) },
    'would change in JSON',
  ],
  ['an unknown URL', {}, 'no route matches', '/nope'],
])('%s can fail a page', async ([, page, message, url]) => {
  await expect(render(page, {}, url)).rejects.toThrow(message)
})

test('an external URL runs nothing', async () => {
  const page = { path: '/:id', external: ({ id }) => id === 'old', loader: raise(new Error('It ran.')) }
  expect(await render(page, {}, '/old')).toEqual({ kind: 'external' })
})

test.runIf(ViewTransition)('an image below a ViewTransition needs no script to show', async () => {
  const within = (child) =>
    h(Suspense, { fallback: h(Suspense, null, 'Wait') }, h(ViewTransition, null, child))
  const image = h('img', { src: '/a.png' })
  const rows = h('tbody', null, within(h('tr', null, h('td', null, image, within(h('p', null, image))))))
  const { markup } = await render({ component: () => h('table', null, rows) })
  expect(markup.replace(/ (vt-\w+|src)=".*?"/g, '')).toBe(
    '<!--$--><table><tbody><!--$--><tr><td><img/><!--$--><p><img/></p><!--/$--></td></tr><!--/$--></tbody></table><!--/$-->',
  )
})

test.for([
  ['/de', {}, { lang: 'de' }],
  ['/pt_BR', {}, { lang: 'pt-BR' }],
  ['/js', {}, {}],
  ['/%22%3E', {}, {}],
  ['/de', { localeParam: 'locale' }, {}],
])('at %s with %j, <html> gets %j', async ([url, routerOptions, attributes]) => {
  const page = await render({ path: '/:lang', component: () => null }, { routerOptions }, url)
  expect(page.rootAttributes).toEqual(attributes)
})

test("an <html> that the page renders goes to the document's", async () => {
  const page = await render(
    { path: '/:lang', component: () => h('html', { lang: 'ar', dir: 'rtl' }) },
    {},
    '/de',
  )
  expect([page.rootAttributes, page.markup]).toEqual([{ lang: 'ar', dir: 'rtl' }, '<!--$--><!--/$-->'])
})

test('App renders once, and a page is empty if it renders no router', async () => {
  const App = vi.fn(({ router }) => h(Router, { router }))
  await render({ loader: async () => 'Hello', component: Data }, { App })
  // React 18 also calls it with no props, for a stack trace.
  expect(App.mock.calls.filter(([props]) => props)).toHaveLength(1)
  expect(await render({ loader: () => 'secret' }, { App: () => 'Wait' })).toEqual({ kind: 'refused' })
})

const Path = () => useLocation().pathname
test.for([
  [[], () => h(Link, { to: 'page' })],
  [['pathname'], Path],
  [['search'], () => h(Link, { params: {} })],
])('a file says that its markup was made from %j', async ([parts, component]) => {
  expect((await render({ component })).prerendered.shows).toEqual(parts)
})
