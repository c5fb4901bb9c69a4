// A value that cannot be written, as after a one-way transform, keeps the text that it was read from.
import { createMemoryHistory, createRouter, int, list, regex } from 'pathpair'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { outcome } from '../support/cases.js'

const makeDay = () => z.iso.date().transform((text) => new Date(text))
const day = makeDay()
const doubled = z.number().transform((n) => n * 2)
const set = z.string().transform((text) => new Set(text.split(',')))
const sets = z.array(z.string()).transform((items) => new Set(items))

function routerAt(url, routes) {
  const history = createMemoryHistory({ initialEntries: [url] })
  return createRouter({ routes, history, origin: 'https://7.example.com' })
}
const urlOf = ({ state: { location } }) => location.pathname + location.search

test.for([
  [{ path: '/', query: { x: day } }, '/?x=2024-03-01'],
  [{ path: '/', query: { x: doubled } }, '/?x=3'],
  [{ path: '/', query: { x: set } }, '/?x=a%2Cb%20c'],
  [{ path: '/', query: { x: sets } }, '/?x=a&x=b'],
  [{ path: '/', query: { x: list(day) } }, '/?x=2024-03-01&x=2024-03-02'],
  [{ path: '/:x', constraints: { x: set } }, '/a%2Fb'],
  [{ path: '/*x', constraints: { x: set } }, '/a/b'],
  [{ path: '/*x', constraints: { x: list(doubled) } }, '/1/2'],
  [{ path: '/*', pairs: { x: sets } }, '/x/a/x/b'],
  [{ path: regex(/\/n(?<x>\d+)/, '/n%x%'), constraints: { x: doubled } }, '/n3'],
  [{ host: ':x.example.com', constraints: { x: doubled }, path: '/a' }, '/a'],
])('a change of another param keeps the text of %#: %1', ([route, url]) => {
  const router = routerAt(url, { r: { ...route, query: { ...route.query, page: int } } })
  const { x } = router.state.params
  for (const page of [2, 3]) {
    router.navigate(null, { page })
    expect(urlOf(router)).toBe(`${url}${url.includes('?') ? '&' : '?'}page=${page}`)
    expect(router.state.params.x).toEqual(x)
  }
})

const ROUTES = {
  list: { path: '/', query: { day, page: int }, inherit: ['day'] },
  heir: { path: '/heir/:day', constraints: { day: makeDay() }, inherit: ['day'] },
  other: { path: '/other', query: { day: z.number() }, inherit: ['day'] },
  old: { path: '/old/:day', constraints: { day }, redirect: 'list' },
}

test('so does a link that inherits it or is handed it, and a redirect that carries it over', () => {
  const router = routerAt('/old/2024-03-01', ROUTES)
  expect(urlOf(router)).toBe('/?day=2024-03-01')
  expect(router.href('heir')).toBe('/heir/2024-03-01')
  expect(router.href('list', { ...router.state.params, page: 2 })).toBe('/?day=2024-03-01&page=2')
})

test('another value, or a schema that reads the text otherwise, is still refused', () => {
  const router = routerAt('/?day=2024-03-01', ROUTES)
  for (const other of [new Date('2024-03-02'), new Date('2024-03-01T10:00Z')])
    expect(outcome(() => router.navigate(null, { day: other }))).toEqual({ error: 'BAD_PARAM' })
  expect(outcome(() => router.href('other'))).toEqual({ error: 'BAD_PARAM' })
  router.navigate(null, { day: null })
  expect(urlOf(router)).toBe('/')
})

test('an href with kept text must still open its route', () => {
  const router = routerAt('/a/3', {
    r: { path: '/:kind/:n', constraints: { n: doubled } },
    rival: { path: '/b/3' },
  })
  expect(outcome(() => router.navigate(null, { kind: 'b' }))).toEqual({ error: 'AMBIGUOUS_URL' })
})
