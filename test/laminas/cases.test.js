import { createMatcher } from 'pathpair/core'
import { fromLaminas } from 'pathpair/laminas'
import { expect, test } from 'vitest'
import { read, readCases } from '../support/cases.js'

// Generated configs, with the answers that laminas-router 3.15 gave, for URLs on which its rules and ours agree.
test.for(readCases(new URL('cases/laminas.json', import.meta.url)))(
  '$title matches as Laminas does',
  ({ laminas, match }) => {
    const { routes, skipped } = fromLaminas(laminas)
    const matcher = createMatcher(routes)
    expect(skipped.filter(({ reason }) => !reason.includes('a slash at the end'))).toEqual([])
    expect(match.map(([url]) => [url, read(matcher, url)])).toEqual(
      match.map(([url, name, params = {}]) => [url, name && [name, params]]),
    )
  },
)

// Small configs with the answers of laminas-router 3.14 or Zend Framework 1.
test.for(readCases(new URL('cases/quirks.json', import.meta.url)))('$title', ({ laminas, match, href }) => {
  const matcher = createMatcher(fromLaminas(laminas).routes)
  expect(match.map(([url]) => [url, ...read(matcher, url)])).toEqual(match)
  expect(href.map(([name, params]) => [name, params, matcher.href(name, params)])).toEqual(href)
})
