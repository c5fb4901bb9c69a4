import { createMatcher, text } from 'pathpair/core'
import { expect, test } from 'vitest'
import { outcome } from '../support/cases.js'

test.for([
  ['[www.]example.com', 'https://www.example.com', {}, '/kilns'],
  ['[www.]example.com', 'https://example.com', {}, '/kilns'],
  ['[www.]example.com', 'https://shop.example.com', {}, 'https://example.com/kilns'],
  ['[www.]:shop.example.com', 'http://www.acme.example.com:8080', { shop: 'acme' }, '/kilns'],
  ['[www.]:shop.example.com', 'https://www.acme.example.com', { shop: 'b' }, 'https://b.example.com/kilns'],
  ['[:lang.]example.com', 'https://en.example.com', {}, '/kilns'],
  ['[:lang.]example.com', 'https://de.example.com', {}, 'https://example.com/kilns'],
  ['[:lang.]example.com', 'https://example.com', { lang: 'de' }, 'https://de.example.com/kilns'],
  ['[:sub.]example.com', 'https://www.example.com', {}, 'https://example.com/kilns'],
  ['example.com[.test]', 'https://example.com.test', {}, '/kilns'],
])('under %s, an href from %s with %j stays there if it can', ([host, origin, params, href]) => {
  const routes = { kilns: { host, path: '/kilns', defaults: { lang: 'en' } } }
  expect(createMatcher(routes, { origin }).href('kilns', params)).toBe(href)
})

test('an href leaves the origin where another route takes its URL, or for another scheme', () => {
  const { href } = createMatcher(
    {
      kilns: { host: '[www.]example.com', path: '/kilns' },
      rival: { host: 'www.example.com', path: '/kilns', priority: 1 },
      pay: { host: '[www.]example.com', scheme: 'https', path: '/pay' },
    },
    { origin: 'http://www.example.com' },
  )
  expect([href('kilns'), href('pay')]).toEqual(['http://example.com/kilns', 'https://example.com/pay'])
})

test.for([
  [':shop.example.com', 'acme', ['acme', 'beta']],
  [':shop.example.com', 'acme', ['beta', 'acme']],
  ['*shop.example.com', 'a.b', ['a.b', 'c.d']],
])('under %s, a value that is a label of the origin shares no plan (%#)', ([host, label, shops]) => {
  const hrefs = () =>
    createMatcher(
      { stock: { path: '/stock', query: { shop: text }, sameAs: 'own' }, own: { host, path: '/stock' } },
      { origin: `https://${label}.example.com` },
    ).href
  const warm = hrefs()
  for (const shop of shops)
    expect(outcome(() => warm('stock', { shop }))).toEqual(outcome(() => hrefs()('stock', { shop })))
})
