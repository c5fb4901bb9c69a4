import { createMatcher } from 'pathpair/core'
import { describe, expect, test } from 'vitest'
import { outcome, read, readCases } from '../support/cases.js'

// The cases are model-written examples of the rules in docs/patterns.md and docs/pairs.md.
const suites = readCases(new URL('cases/urls.json', import.meta.url))

describe.each(suites.filter((suite) => !suite.error))('$title', ({ routes, options, match, href }) => {
  const matcher = createMatcher(routes, options)

  test.for(match)('matches %s', ([url, name, params = {}]) => {
    expect(read(matcher, url)).toEqual(name && [name, params])
  })

  test.for(href)('builds %s with %j', ([name, params, wanted, hrefOptions]) => {
    expect(outcome(() => matcher.href(name, params, hrefOptions))).toEqual(wanted)
  })
})

test.for(suites.filter((suite) => suite.error))('refuses $title', ({ routes, error }) => {
  expect(outcome(() => createMatcher(routes))).toEqual({ error })
})
