import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll } from 'vitest'
import { compileBounded } from '../../src/analysis/slow-regexes/bounded-table.js'
import { findBroken } from '../../src/cli/lock/check.js'
import { extendLock } from '../../src/cli/lock/commands.js'

// What the two commands do between loading a table and printing, so that these tests start no process.

const EMPTY = { routes: new Map(), urls: [] }

export const lockOf = (routes, options, lock = EMPTY) => extendLock(compileBounded(routes, options), lock, [])

export const brokenIn = (lock, routes, options) => findBroken(compileBounded(routes, options), lock)

/** Gives a function that writes a file into a folder that is removed after the tests, and gives its path. */
export function createSaver() {
  const folder = mkdtempSync(join(tmpdir(), 'pathpair-lock-'))
  afterAll(() => rmSync(folder, { recursive: true }))
  return (name, content) => {
    writeFileSync(join(folder, name), content)
    return join(folder, name)
  }
}
