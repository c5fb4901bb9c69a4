import { describe, expect, test } from 'vitest'
import { convert, segment } from './helpers.js'

describe('a param that a doubled slash leaves out', () => {
  test.for(['/c[/][:a][/][:b]', '/c/[:a]/[:b]', '/c[/][:a][/:b]'])('takes its default in %s', (route) => {
    const { at, href } = convert({ r: segment(route, { defaults: { a: 'index' } }) })
    expect([at('/c//goat')[1], at('/c/goat/')[1], href('r', { b: 'goat' })]).toEqual([
      { a: 'index', b: 'goat' },
      { a: 'goat' },
      '/c/index/goat',
    ])
  })

  test('is left out of the href in that way if it has no default', () => {
    expect(convert({ r: segment('/c/[:a]/[:b]') }).href('r', { b: 'goat' })).toBe('/c//goat')
  })
})

describe('a default with a requirement, before the pairs of Zend Framework 1', () => {
  const { at, href } = convert({
    gift: { route: 'log/gift' },
    r: { route: 'log/:year/:view/*', defaults: { year: '2020', view: 'all' }, reqs: { year: '\\d+' } },
  })

  test.for([
    [{}, '/log'],
    [{ year: '1999' }, '/log/1999'],
    [{ sort: 'date' }, '/log/2020/all/sort/date'],
  ])('is written only before something else: %j', ([params, url]) => {
    expect([href('r', params), at(url)]).toEqual([url, ['r', { year: '2020', view: 'all', ...params }]])
  })

  test('does not stand in for a value that fails the requirement', () => {
    expect([at('/log/gift')[0], at('/log/sort/date')]).toEqual(['gift', null])
  })
})
