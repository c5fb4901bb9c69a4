import { createMatcher } from 'pathpair/core'
import { afterAll, expect, test } from 'vitest'
import { read } from '../support/cases.js'
import { COMPILERS, typeCheck } from '../support/compilers.js'
import { createScratch, tsconfig, writeFiles } from '../support/scratch.js'
import { pathpair } from './pathpair.js'

const { folder, remove } = createScratch()
afterAll(remove)

const BAD = `${'ab'.repeat(60)}!`
const slow = { constraints: { x: '(a|ab|b)+' }, defaults: { x: BAD } }
const segment = (route, options) => ({ type: 'Segment', options: { route, ...options } })

test.for([
  [['routes', '-'], 'slow'],
  [['lint', '-'], '[slow-regex]'],
  [['explain', `/${BAD}`, '-'], 'other'],
])('%j ends on a table with a slow regex', async ([args, text]) => {
  const input = JSON.stringify({ slow: { path: '/:x', ...slow }, other: { path: `/${BAD}` } })
  expect((await pathpair(args, { input })).stdout).toContain(text)
})

test('import ends on one, and reports it', async () => {
  const input = JSON.stringify({ slow: segment('/:x', slow), other: segment(`/${BAD}`) })
  expect(await pathpair(['import'], { input })).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('can freeze'),
  })
})

test('import ends the search for overlaps among too many routes that look alike, and says so', async () => {
  const routeOf = (n) => ({
    type: 'Regex',
    options: { regex: `/(?:k${n}|m${n})/(?<id>\\d+)`, spec: `/k${n}/%id%` },
  })
  const input = JSON.stringify(
    Object.fromEntries(Array.from({ length: 600 }, (_, n) => [`r${n}`, routeOf(n)])),
  )
  expect((await pathpair(['import'], { input })).stderr).toContain('Too many routes to look for overlaps')
})

test('a module with rewritten regexes and optional parts compiles, and reads and writes its URLs', async () => {
  const input = JSON.stringify({
    shelf: segment('/shelf/:path[/page/:page]', {
      constraints: { path: '([a-z]+/?)+?', page: '\\d+' },
      defaults: { page: 1 },
    }),
    aisle: segment('/aisle/:trail', { constraints: { trail: '([a-z]+/?)+' } }),
    log: { route: 'log/:year/*', defaults: { year: '2020' }, reqs: { year: '\\d+' } },
  })
  const usage = `import { createMatcher } from 'pathpair'\nimport { routes } from './routes.js'
    const { href } = createMatcher(routes)
    href('shelf', { path: 'a' })
    href('log', { sort: 'date' })
    // @ts-expect-error the path is missing
    href('shelf', { page: '2' })`
  writeFiles(folder, {
    'app/routes.ts': (await pathpair(['import'], { input })).stdout,
    'app/usage.ts': usage,
    'app/tsconfig.json': tsconfig({ noUnusedLocals: true }),
  })
  for (const version of Object.keys(COMPILERS)) expect(await typeCheck(version, `${folder}/app`)).toBe('')
  const matcher = createMatcher((await import(`${folder}/app/routes.ts`)).routes)
  expect([
    matcher.href('shelf', { path: 'a/b' }),
    matcher.href('shelf', { path: 'a', page: '2' }),
    read(matcher, '/shelf/a/page/2'),
    read(matcher, `/aisle/${BAD}`),
  ]).toEqual(['/shelf/a/b', '/shelf/a/page/2', ['shelf', { path: 'a', page: '2' }], null])
})
