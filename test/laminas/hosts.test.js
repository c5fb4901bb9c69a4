import { expect, test } from 'vitest'
import { convert, literal } from './helpers.js'

const options = { origin: 'https://other.test' }
const host = (route, constraints) => ({
  type: 'Hostname',
  options: { route, constraints },
  child_routes: { c: literal('/c') },
})

test('an optional literal in a host is written', () => {
  const { at, href } = convert({ r: host('[www.]kiln.test') }, options)
  expect([href('r/c'), at('https://kiln.test/c')[0]]).toEqual(['https://www.kiln.test/c', 'r/c'])
})

test.for([
  ['shop.:a.:b', '.*?', 'shop.kiln.test', { a: 'kiln', b: 'test' }],
  ['shop.:a.:b', '.*?', 'shop.kiln.co.test', { a: 'kiln', b: 'co.test' }],
  ['shop.:a.:b', '.*', 'shop.kiln.co.test', { a: 'kiln.co', b: 'test' }],
  ['shop.[:c.]:a.:b', '.*?', 'shop.kiln.test', { a: 'kiln', b: 'test' }],
  ['shop.[:c.]:a.:b', '.*?', 'shop.eu.kiln.test', { c: 'eu', a: 'kiln', b: 'test' }],
  [':a.kiln.test', '.+?', 'x.y.kiln.test', { a: 'x.y' }],
])('%s with the constraint %s splits %s as Laminas does', ([route, source, hostname, params]) => {
  const { at, href, reasons } = convert({ r: host(route, { a: source, b: source, c: source }) }, options)
  const url = `https://${hostname}/c`
  expect([at(url), href('r/c', params), reasons.filter((reason) => reason.includes('lazy'))]).toEqual([
    ['r/c', params],
    url,
    [],
  ])
})

test.for([
  [{ type: 'Hostname', options: { route: 'old.test' } }],
  [{ type: 'Scheme', options: { scheme: 'https' } }],
  [{ type: 'Method', options: { verb: 'get' } }],
  [{ type: 'Zend_Controller_Router_Route_Hostname', route: 'old.test' }],
])('a route that looks at no path and has no children takes every path (%#)', ([r]) => {
  const { at, href } = convert({ r }, { origin: 'https://old.test' })
  expect([at('/'), at('/any/page/3'), href('r')]).toEqual([['r', {}], ['r', {}], '/'])
})

test('as a child it takes only what its parent does', () => {
  const { at } = convert({
    r: literal('/a', { child_routes: { c: { type: 'Method', options: { verb: 'get' } } } }),
  })
  expect([at('/a')[0], at('/a/b')]).toEqual(['r/c', null])
})
