import { dehydrate, int, text } from 'pathpair'
import { expect, test } from 'vitest'
import { openRouter } from '../support/headless.js'

const View = () => null

test('the redirect of a guarded parent does not apply to its children', () => {
  const l = { path: '/l', guard() {}, redirect: 'home', children: { a: { path: 'a' } } }
  expect(openRouter({ l }, '/l/a').router.state.name).toBe('l/a')
})

test("a redirect keeps every other query key, also one that is named like a path's param", () => {
  const routes = {
    old: { path: '/old/:id', query: { q: text }, redirect: 'item' },
    item: { path: '/item/:id', query: { q: text } },
  }
  expect(openRouter(routes, '/old/1?q=x&id=2&b=3').router.state.redirect).toBe('/item/1?q=x&id=2&b=3')
})

test('a param that is read again keeps its object for as long as its text stays', () => {
  const day = { parse: (value) => new Date(value), format: (date) => date.toISOString().slice(0, 10) }
  const l = { path: '/l', children: { a: { path: 'a' } }, query: { day }, component: View }
  const { go, router } = openRouter({ l }, '/l/a?day=2020-01-02')
  const before = router.state.params.day
  go.url('/l/a?day=2020-01-02#x')
  expect(router.state.params.day).toBe(before)
  go.url('/l/a?day=2020-01-03')
  expect(router.state.params.day).toEqual(new Date('2020-01-03'))
})

test("a param takes the type that a child's own codec gives it", () => {
  const children = { a: { path: 'a' }, b: { path: 'b', constraints: { n: int } } }
  const { go, router } = openRouter({ l: { path: '/l/:n', children } }, '/l/7/a')
  go.url('/l/7/b')
  expect(router.state.params.n).toBe(7)
})

test('a page that is refused does not lend its title', () => {
  const children = { a: { path: 'a', title: 'Secret', guard: () => JSON.parse('') } }
  expect(openRouter({ l: { path: '/l', title: 'Layout', children } }, '/l/a').title()).toBe('Layout')
})

test('dehydrate takes booleans, and names the member that it refuses', () => {
  const write = (data) => dehydrate(openRouter({ p: { path: '/p', loader: () => data } }, '/p').router)
  expect(JSON.parse(write({ on: true, off: false })).data.p).toEqual({ on: true, off: false })
  expect(() => write({ gone: undefined, on: true, n: NaN })).toThrow('data.n is NaN')
})

test('a module with no default export is a BAD_ROUTE at each visit', async () => {
  const { go, router } = openRouter({ p: { path: '/p', lazy: async () => ({}) } }, '/p')
  await router.ready()
  go('home')
  go('p')
  expect((await router.ready()).error.code).toBe('BAD_ROUTE')
})
