import { JSDOM } from 'jsdom'
import { expect, inject } from 'vitest'
import { serveFolder } from '../support/static-host.js'
import { mounted, visitingTest } from '../support/visit.js'
import { readFolder } from '../support/vite-app.js'

const test = visitingTest()
const host = () => serveFolder(inject('builds').demo, { addsSlash: true })

const PAGES = {
  '/': 'Overview',
  '/products': 'Products',
  '/categories': 'Categories',
  '/admin': 'Admin',
  '/report': 'Report',
  '/forecast': 'Forecast',
  '/login': 'Sign in',
  '/de/bericht': 'Bericht',
}

test("the demo's public pages show with scripts off", async ({ visit }) => {
  const page = await visit(host(), { javaScriptEnabled: false })
  for (const [path, label] of Object.entries(PAGES)) {
    await page.goto(path)
    expect([await page.title(), await page.locator('h1').isVisible()]).toEqual([`${label} · Stockroom`, true])
  }
  await page.getByRole('link', { name: 'Produkte' }).click()
  await page.waitForURL('/de/produkte/')
  expect(await page.locator('tbody tr').count()).toBe(8)
})

test('with scripts off, every link leads to a page with content, in its language', async ({
  onTestFinished,
}) => {
  const { origin, close } = await host()
  onTestFinished(close)
  // It runs no scripts, and is much quicker than a browser for this many pages.
  const { DOMParser } = new JSDOM().window
  const parser = new DOMParser()
  const found = new Set(['/'])
  const faulty = []
  for (const path of found) {
    const response = await fetch(origin + path)
    const page = parser.parseFromString(await response.text(), 'text/html')
    const hasContent = response.ok && page.querySelector('main h1:not([hidden] *)')?.textContent
    if (!hasContent || page.documentElement.lang !== (/^\/de\b/.test(path) ? 'de' : 'en')) faulty.push(path)
    for (const link of page.querySelectorAll('a[href]'))
      found.add(new URL(link.getAttribute('href'), origin + path).pathname)
  }
  expect(faulty).toEqual([])
  expect([...found]).toEqual(
    expect.arrayContaining([
      '/products/26',
      '/de/produkte/sort/price/page/4',
      '/de/kategorien/tools/measuring',
    ]),
  )
})

test('the demo hydrates for a stranger and for a user, and the settings are in no file', async ({
  visit,
}) => {
  const page = await visit(host())
  for (const user of ['', 'Manager']) {
    await page.addInitScript((name) => sessionStorage.setItem('stockroom:user', name), user)
    for (const path of Object.keys(PAGES)) {
      await page.goto(`${path}?utm=x`)
      await mounted(page)
      await page.locator('.account button').waitFor({ state: user ? 'visible' : 'detached' })
      await page.locator('h1').waitFor()
    }
  }
  const files = readFolder(inject('builds').demo)
  expect(files['settings/index.html']).toBe(files['200.html'])
})
