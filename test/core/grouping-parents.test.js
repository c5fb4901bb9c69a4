import { createMatcher, required, text } from 'pathpair/core'
import { lintRoutes } from 'pathpair/devtools'
import { expect, test } from 'vitest'

const Page = () => null
const parent = (options, children) => ({
  path: '/a',
  ...options,
  children: { show: { path: 'show/:id', component: Page }, ...children },
})

test.for([
  parent(),
  parent({ guard() {}, loader() {} }),
  parent({ external: false }),
  parent({}, { found: { query: { q: required(text) }, component: Page } }),
  { path: '/a', children: { layout: { children: { show: { path: ':id', lazy: async () => ({}) } } } } },
  { path: '/a', children: { old: { path: 'old', external: true } } },
])('a parent that only groups pages has no URL of its own (%#)', (a) => {
  const { match, href } = createMatcher({ a })
  expect(match('/a')).toBe(null)
  expect(() => href('a')).toThrow(/link to one of its children, or give it a component/)
  expect(createMatcher({ a, missing: { path: '/*rest' } }).match('/a').name).toBe('missing')
  expect(lintRoutes({ a })).toEqual([])
})

test.for([
  [parent({ component: Page }), 'a'],
  [parent({ redirect: 'b' }), 'a'],
  [parent({ external: true }), 'a'],
  [parent({}, { index: { component: Page } }), 'a/index'],
  [{ path: '/a', children: { show: { path: ':id' } } }, 'a'],
])('a parent keeps its URL if something shows there, or nothing below has a component (%#)', ([a, name]) => {
  const routes = { a, b: { path: '/b', component: Page } }
  const { match, href } = createMatcher(routes)
  expect([href('a'), match('/a').name]).toEqual(['/a', name])
  expect(lintRoutes(routes)).toEqual([])
})

test('with mayTerminate, as the importer writes it, it keeps its URL, and lint warns until it is external', () => {
  const a = parent({ mayTerminate: true })
  expect(createMatcher({ a }).href('a')).toBe('/a')
  expect(lintRoutes({ a })).toMatchObject([{ kind: 'nothing-to-render', severity: 'warning' }])
  expect(lintRoutes({ a: { ...a, external: true } })).toEqual([])
})
