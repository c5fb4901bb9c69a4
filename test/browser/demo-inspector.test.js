import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { build } from 'vite'
import { afterAll, beforeAll, expect, inject } from 'vitest'
import config from '../../vite.config.ts'
import { eventually } from '../support/scenario.js'
import { serveFolder } from '../support/static-host.js'
import { visitingTest } from '../support/visit.js'
import { readFolder } from '../support/vite-app.js'
import { expectAccessible, textsOf } from './demo-helpers.js'

const test = visitingTest()
const outDir = mkdtempSync(join(tmpdir(), 'pathpair-demo-'))
const host = () => serveFolder(outDir, { answersWithHome: true })

// NODE_ENV is not `production` here, so this is the demo as it is in development.
beforeAll(
  async () => void (await build({ ...config, configFile: false, logLevel: 'error', build: { outDir } })),
)
afterAll(() => rmSync(outDir, { recursive: true }))

test('only the development build has the inspector', () => {
  const hasIt = (folder) => Object.values(readFolder(folder)).some((text) => text.includes('Route inspector'))
  expect([hasIt(outDir), hasIt(inject('builds').demo)]).toEqual([true, false])
})

test('the inspector works by keyboard', async ({ visit }) => {
  const page = await visit(host())
  await page.goto('/product.php?id=7')
  await page.getByRole('button', { name: 'Route inspector' }).focus()
  await page.keyboard.press('Enter')
  for (let n = 0; n < 3; n++) await page.keyboard.press('Tab')
  await page.keyboard.type('/products/page/x')
  await eventually(page, textsOf, '[aria-label=Notes] li').toContain(
    'site/products/list does not fit: page must be an integer, got x',
  )
  await page
    .getByLabel('Route', { exact: false })
    .and(page.locator('select'))
    .selectOption('site/admin/wildcard')
  await page.getByLabel('other pairs').fill('a=1')
  await page.keyboard.press('Enter')
  await eventually(page, textsOf, '[aria-label="Recent navigations"] code').toEqual([
    '/admin/index/index/a/1',
    '/products/7',
  ])
  // The log has the entry before the transition has rendered the page.
  await eventually(page, textsOf, 'h1').toEqual(['Admin'])
  await page.getByLabel('other pairs').press('Escape')
  expect(await page.evaluate(() => document.activeElement.getAttribute('aria-expanded'))).toBe('false')
})

test.for([
  ['light', 1200],
  ['dark', 375],
])(
  'the inspector passes axe and fits the window, in %s at %i pixels',
  async ([colorScheme, width], { visit }) => {
    const page = await visit(host(), { colorScheme, viewport: { width, height: 800 } })
    await page.goto('/admin/index/index/id/1/x')
    await page.getByRole('button', { name: 'Route inspector' }).click()
    await page.getByText('No findings.').waitFor()
    await expectAccessible(page)
  },
)
