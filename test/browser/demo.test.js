import axe from 'axe-core'
import { expect } from 'vitest'
import { browserTest, eventually } from '../support/browser-test.js'

const test = browserTest('.')

const address = () => location.pathname + location.search
const textsOf = (selector) => [...document.querySelectorAll(selector)].map((element) => element.textContent)
const link = (page, name) => page.getByRole('link', { name }).first()

async function expectAccessible(page) {
  await page.evaluate(axe.source)
  const { violations } = await page.evaluate(() => window.axe.run())
  const overflow = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)
  const found = violations.map(({ id, nodes }) => [id, nodes.map((node) => node.html)])
  expect({ url: page.url(), found, overflows: overflow > 0 }).toEqual({
    url: page.url(),
    found: [],
    overflows: false,
  })
}

/** Keeps the demo's server, which answers by timers of 350 ms or more, from answering. Returns the way to let it. */
async function holdRequests(page) {
  await page.evaluate(() => {
    const start = setTimeout
    const held = []
    window.setTimeout = (callback, ms, ...rest) =>
      ms >= 350 ? void held.push(callback) : start(callback, ms, ...rest)
    window.releaseRequests = () => {
      window.setTimeout = start
      for (const answer of held) answer()
    }
  })
  return () => page.evaluate(() => window.releaseRequests())
}

test('pairs read back after a click, a reload and Back', async ({ page }) => {
  const params = ['"en"', '"index"', '"index"', '"bar"', '1234'].sort()
  const expectParams = () =>
    eventually(page, () =>
      [...document.querySelectorAll('dd')].map((each) => each.textContent).sort(),
    ).toEqual(params)
  await page.goto('/')
  await link(page, 'Any pairs').click()
  await eventually(page, address).toBe('/admin/index/index/id/1234/foo/bar')
  await expectParams()
  await page.reload()
  await expectParams()
  await link(page, 'Orders').click()
  await link(page, '1003').click()
  await eventually(page, textsOf, 'header [data-active], .tabs [data-active]').toEqual([
    'Admin',
    'English',
    'Orders',
  ])
  await page.evaluate(() => history.go(-2))
  await expectParams()
})

test('the menu marks the page after a click, while one loads, and after Back', async ({ page }) => {
  const expectMarked = (mark, texts) => eventually(page, textsOf, `header nav [${mark}]`).toEqual(texts)
  await page.goto('/')
  await link(page, 'Products').click()
  await expectMarked('aria-current', ['Products', 'English'])
  const isPending = await link(page, 'Report').evaluate((anchor) => {
    anchor.click()
    return anchor.hasAttribute('data-pending')
  })
  expect(isPending).toBe(true)
  await expectMarked('aria-current', ['Report', 'English'])
  await expectMarked('data-pending', [])
  await page.goBack()
  await expectMarked('aria-current', ['Products', 'English'])
})

test('the list keeps its filters, sort and page in the URL, in either language', async ({ page }) => {
  await page.goto('/products')
  await page.getByLabel('steel').check()
  await link(page, 'Price').click()
  // A link goes to its own href, which has the new sort only once that page is shown.
  await eventually(page, textsOf, 'a.sorted').toEqual(['Price'])
  await page.getByRole('link', { name: '2', exact: true }).click()
  await eventually(page, address).toBe('/products/tag/steel/sort/price/page/2')
  await link(page, 'Deutsch').click()
  await page.getByLabel('Suche').pressSequentially('saw')
  await eventually(page, address).toBe('/de/produkte/tag/steel/sort/price?q=saw')
  await link(page, 'Coping saw').click()
  await eventually(page, textsOf, '.breadcrumbs a').toEqual(['Übersicht', 'Produkte', 'Produkt'])
  await link(page, 'tools / hand-tools / saws').click()
  await eventually(page, address).toBe('/de/kategorien/tools/hand-tools/saws')
})

test('the guarded page is reached through the login, which refuses a foreign address', async ({ page }) => {
  await page.goto('/de/settings?tab=1')
  await page.getByRole('button', { name: 'Anmelden' }).click()
  await eventually(page, address).toBe('/de/settings?tab=1')
  await page.goto('/login?next=//other.invalid')
  await page.getByRole('button', { name: 'Sign in' }).click()
  await eventually(page, address).toBe('/')
})

test('the search box keeps up with typing, and Back finds the list without a wait', async ({ page }) => {
  const names = () => eventually(page, textsOf, 'tbody td:first-child')
  await page.goto('/products/page/2')
  await page.getByLabel('Search').pressSequentially('dol')
  await page.keyboard.press('ArrowLeft')
  await page.keyboard.type('we')
  await eventually(page, address).toBe('/products?q=dowel')
  await names().toEqual(['Dowel 6 mm', 'Dowel 8 mm', 'Dowel 10 mm'])
  await page.getByLabel('brass').check()
  await names().toEqual(['Dowel 10 mm'])
  await link(page, 'Dowel 10 mm').click()
  await eventually(page, textsOf, 'h1').toEqual(['Dowel 10 mm'])

  await holdRequests(page)
  await page.goBack()
  await names().toEqual(['Dowel 10 mm'])
  await page.goBack()
  await names().toHaveLength(3)
  expect(await page.getByLabel('Search').inputValue()).toBe('dowel')
  expect(await page.getByLabel('brass').isChecked()).toBe(false)
})

test('a product opens in a modal over the list, at an address that can be shared', async ({ page }) => {
  const view = () => [
    location.pathname,
    ...[...document.querySelectorAll('h1, dialog[open] h2')].map((heading) => heading.textContent),
  ]
  const opener = link(page, 'Quick view: Hacksaw')
  await page.goto('/products/page/2')
  for (const close of [
    () => page.goBack(),
    () => page.keyboard.press('Escape'),
    () => page.mouse.click(5, 5),
    () => page.getByRole('button', { name: 'Close' }).click(),
  ]) {
    await opener.click()
    await eventually(page, view).toEqual(['/products/3', 'Products', 'Hacksaw'])
    await close()
    await eventually(page, view).toEqual(['/products/page/2', 'Products'])
    await eventually(page, () => document.activeElement.ariaLabel).toBe('Quick view: Hacksaw')
  }
  await page.goForward()
  await link(page, 'Open full page').click()
  await eventually(page, view).toEqual(['/products/3', 'Hacksaw'])
  await page.goBack()
  await opener.click()
  await page.getByRole('dialog').waitFor()
  await page.reload()
  await eventually(page, view).toEqual(['/products/3', 'Hacksaw'])
})

test('the page stays, under a progress bar, while the forecast suspends', async ({ page }) => {
  await page.goto('/')
  for (const [name, url, selector, before] of [
    ['Forecast', '/forecast', 'h1', 'Overview'],
    ['Quarter', '/forecast/quarter', '.tabs [data-active]', 'Month'],
  ]) {
    const release = await holdRequests(page)
    await link(page, name).click()
    await eventually(page, address).toBe(url)
    await page.getByRole('progressbar').waitFor()
    expect(await page.locator(selector).filter({ visible: true }).allTextContents()).toEqual([before])
    await release()
    await eventually(page, textsOf, selector).toEqual([name])
    await page.getByRole('progressbar').waitFor({ state: 'detached' })
  }
})

test("another user never sees the last one's settings, and signing out leaves them", async ({ page }) => {
  await page.goto('/')
  await link(page, 'Settings').click()
  await page.getByLabel('Manager').check()
  await page.getByRole('button', { name: 'Sign in' }).click()
  await eventually(page, textsOf, 'dd').toEqual(['Manager', '€5,000.00'])
  const release = await holdRequests(page)
  await page.getByRole('button', { name: 'Switch account' }).click()
  await eventually(page, textsOf, 'dd, main [role=status]').toEqual(['Loading…'])
  await release()
  await eventually(page, textsOf, 'dd').toEqual(['Buyer', '€500.00'])
  await page.getByRole('banner').getByRole('button', { name: 'Sign out' }).click()
  await eventually(page, () => [location.pathname, new URLSearchParams(location.search).get('next')]).toEqual(
    ['/login', '/settings'],
  )
})

test('the lazy report shows a progress bar, and the form warns before leaving', async ({ page }) => {
  await page.goto('/product.php?id=7')
  await link(page, 'Edit').click()
  await page.getByLabel('Note').fill('changed')
  await page.goBack()
  await page.getByRole('dialog').waitFor()
  await expectAccessible(page)
  await page.getByRole('button', { name: 'Stay' }).click()
  await eventually(page, address).toBe('/products/7/edit')
  await link(page, 'Report').dispatchEvent('click')
  await Promise.all([
    page.getByRole('progressbar').waitFor(),
    page.getByRole('button', { name: 'Leave' }).click(),
  ])
  await eventually(page, textsOf, 'h1').toEqual(['Report'])
})

test('the inspector works by keyboard', async ({ page }) => {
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
  await page.getByLabel('other pairs').press('Escape')
  expect(await page.evaluate(() => document.activeElement.getAttribute('aria-expanded'))).toBe('false')
})

test.for([
  ['light', 1200],
  ['dark', 375],
])(
  'every page passes axe and fits the window, in %s at %i pixels',
  { timeout: 180_000 },
  async ([colorScheme, width], { page }) => {
    await page.emulateMedia({ colorScheme })
    await page.setViewportSize({ width, height: 800 })
    for (const path of [
      '/',
      '/products',
      '/products/3',
      '/products/3/edit',
      '/de/kategorien/tools',
      '/admin/order',
      '/report',
      '/de/prognose',
      '/settings',
      '/nope',
      '/admin/index/index/id/1/x',
    ]) {
      await page.goto(path)
      await page.waitForSelector('h1')
      await expectAccessible(page)
    }
    await page.getByRole('button', { name: 'Route inspector' }).click()
    await page.getByText('No findings.').waitFor()
    await expectAccessible(page)

    await page.goto('/de/settings')
    await page.getByRole('button', { name: 'Anmelden' }).click()
    await page.getByText('Bestellgrenze').waitFor()
    await expectAccessible(page)
    await link(page, 'Produkte').click()
    await link(page, 'Schnellansicht').click()
    await page.getByRole('dialog').waitFor()
    await expectAccessible(page)
  },
)
