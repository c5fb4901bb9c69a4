import { runInNewContext } from 'node:vm'
import { createMatcher } from 'pathpair/core'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { warnOfEmptyPage, checkTable } from '../../../src/core/mistakes/check.ts'
import { compileTable } from '../../../src/core/table/table.ts'
import { bundle } from '../../support/bundle.js'

beforeEach(() => void vi.spyOn(console, 'warn').mockImplementation(() => {}))
afterEach(() => {
  vi.unstubAllGlobals()
  vi.unstubAllEnvs()
  vi.restoreAllMocks()
})
const warnings = () => console.warn.mock.calls.map(([text]) => text)

test('each mistake gets one warning with its route and mend, however often the table is compiled', () => {
  const compile = () =>
    createMatcher({ admin: { path: '/admin', children: { user: { path: '/$id', gaurd() {} } } } })
  compile()
  expect(compile().match('/admin/$id').name).toBe('admin/user')
  expect(warnings()).toEqual([
    'pathpair: Route "admin/user": unknown option `gaurd` is ignored. Rename it to `guard`.',
    expect.stringMatching(/^pathpair: Route "admin\/user": `\$id` .* Write `:id`/),
  ])
})

test('a parent with nothing to render is reported at once, or inside a layout when it is visited', () => {
  const component = () => null
  const children = { show: { path: ':id', component } }
  const table = compileTable({
    bare: { path: '/bare', children },
    frame: { component, children: { inner: { path: '/inner', children } } },
  })
  checkTable(table)
  expect(warnings()).toEqual([expect.stringMatching(/"bare": .* nothing to render/)])
  for (const route of table.routes.values()) warnOfEmptyPage(table, route)
  expect(warnings().slice(1)).toEqual([expect.stringMatching(/"frame\/inner": .* nothing to render/)])
})

test('in production only an unknown option is reported', () => {
  vi.stubEnv('NODE_ENV', 'production')
  createMatcher({ live: { path: '/$id', beforeLoad() {} } })
  expect(warnings()).toEqual(['pathpair: Route "live": unknown option "beforeLoad". Rename or remove it.'])
})

test('so it is with no bundler and no `process`', () => {
  vi.stubGlobal('process', undefined)
  createMatcher({ bare: { path: '/$id', gaurd() {} } })
  vi.unstubAllGlobals()
  expect(warnings()).toEqual([expect.stringContaining('Route "bare": unknown option "gaurd"')])
})

test('a production bundle drops the hints and keeps that check', async () => {
  const { code, files } = await bundle(
    `import { createMatcher } from './dist/core/index.js'\ncreateMatcher({ shop: { path: '/', gaurd() {} } })`,
  )
  expect(files.flatMap((file) => /core\/mistakes\/(.*)/.exec(file)?.[1] ?? [])).toEqual([
    'option-names.js',
    'warn.js',
  ])
  runInNewContext(code, { console })
  expect(warnings()).toEqual([expect.stringContaining('Route "shop": unknown option "gaurd"')])
})
