import { readFileSync } from 'node:fs'
import * as core from 'pathpair/core'

/** Reads a file of cases. `{"$": "int"}` stands for `int`, and `{"$": "list", "of": [x]}` for `list(x)`. */
export function readCases(url) {
  return JSON.parse(readFileSync(url, 'utf8'), (_, value) => {
    if (typeof value?.$ !== 'string') return value
    if (value.$ === 're') return new RegExp(...value.of)
    return value.of ? core[value.$](...value.of) : core[value.$]
  })
}

/** What a call returns, or `{ error: code }` if it throws a RouteError. */
export function outcome(run) {
  try {
    return run()
  } catch (error) {
    if (error instanceof core.RouteError) return { error: error.code }
    throw error
  }
}

/** A match as `[name, params]` with ordinary objects, or null. */
export function read(matcher, url) {
  const match = matcher.match(url)
  return match && [match.name, { ...match.params }]
}
