import { createMatcher } from 'pathpair/core'
import { expect, test } from 'vitest'
import { outcome } from '../support/cases.js'

const keyed = (count, value) => Object.fromEntries(Array.from({ length: count }, (_, n) => [`k${n}`, value]))

test.for(['query', 'pairs'])('a refused href reads in step with the number of %s defaults', (place) => {
  function readsFor(count) {
    let reads = 0
    const counted = { parse: (text) => (reads++, text), format: String }
    const { href } = createMatcher({
      add: { path: '/jar/new/*' },
      show: { path: '/jar/:id/*', [place]: keyed(count, counted), defaults: keyed(count, 'd') },
    })
    reads = 0
    expect(outcome(() => href('show', { id: 'new' }))).toEqual({ error: 'AMBIGUOUS_URL' })
    return reads
  }
  expect(readsFor(500)).toBeLessThan(10 * readsFor(50))
})

test('of many defaults, only those that are needed are written', () => {
  const { href } = createMatcher({
    list: {
      path: '/list',
      mayTerminate: false,
      query: keyed(60, /d|e/),
      defaults: { ...keyed(60, 'd'), k40: 'unwritable' },
      children: { index: { defaults: { k3: 'e', k50: 'e', k55: 'e' } } },
    },
  })
  expect(href('list')).toBe('/list?k3=d&k50=d&k55=d')
})
