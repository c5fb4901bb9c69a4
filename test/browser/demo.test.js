import { expect } from 'vitest'
import { browserTest, eventually } from '../support/browser-test.js'
import { address, expectAccessible, holdRequests, link, textsOf } from './demo-helpers.js'

const test = browserTest('.')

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

test('a language that is chosen on the sign-in page holds for the page after it', async ({ page }) => {
  for (const [start, language, button, end] of [
    ['/settings', 'Deutsch', 'Anmelden', '/de/settings'],
    [
      '/de/login?next=%2Fde%2Fprodukte%2Fsort%2Fprice%3Fq%3Dsaw',
      'English',
      'Sign in',
      '/products/sort/price?q=saw',
    ],
  ]) {
    await page.goto(start)
    await page.locator('fieldset').waitFor()
    await link(page, language).click()
    await page.getByRole('button', { name: button }).click()
    await eventually(page, address).toBe(end)
    await eventually(page, () => document.documentElement.lang).toBe(language === 'Deutsch' ? 'de' : 'en')
  }
})

test('a name of 40 letters fits a phone, wherever it shows', async ({ page }) => {
  const name = 'W'.repeat(40)
  async function expectFit() {
    await page.getByText(name).last().waitFor()
    const overflows = await page.evaluate(() =>
      [...document.querySelectorAll('html, dialog')].map((each) => each.scrollWidth - each.clientWidth),
    )
    expect([page.url(), Math.max(...overflows)]).toEqual([page.url(), 0])
  }
  await page.setViewportSize({ width: 375, height: 700 })
  await page.goto('/de/produkte/4/edit')
  await page.getByLabel('Name').fill(name)
  await page.getByRole('button', { name: 'Speichern' }).click()
  await expectFit()
  for (const [label, url] of [
    ['Kategorien', '/de/kategorien'],
    [`Schnellansicht: ${name}`, '/de/produkte/4'],
    ['Ganze Seite', '/de/produkte/4'],
    ['Verwaltung', '/de/admin'],
    ['Bestellungen', '/de/admin/order'],
    ['1001', '/de/admin/order/show/id/1001'],
  ]) {
    await link(page, label).click()
    await eventually(page, address).toBe(url)
    if (label !== 'Verwaltung') await expectFit()
  }
})

test('the sidebar scrolls on a phone that is held sideways', async ({ page }) => {
  await page.setViewportSize({ width: 844, height: 340 })
  await page.goto('/categories')
  // Scripts add this link, which makes the sidebar longer. The wheel reaches only as far as what has been painted.
  await link(page, 'Settings').waitFor()
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))))
  await page.mouse.move(100, 200)
  await page.mouse.wheel(0, 200)
  await eventually(
    page,
    () => document.querySelector('.languages').getBoundingClientRect().bottom <= innerHeight,
  ).toBe(true)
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
  const release = await holdRequests(page)
  await link(page, 'Report').dispatchEvent('click')
  await page.getByRole('button', { name: 'Leave' }).click()
  await page.getByRole('progressbar').waitFor()
  await release()
  await eventually(page, textsOf, 'h1').toEqual(['Report'])
})

test('an answer counts at once, and so is not taken for that to the next question', async ({ page }) => {
  await page.goto('/products/7/edit')
  await page.getByLabel('Note').fill('changed')
  await link(page, 'Products').click()
  // A dialog's `close` event comes only with the next frame.
  await page.getByRole('button', { name: 'Stay' }).evaluate(async (button) => {
    button.click()
    await Promise.resolve()
    document.querySelector('a[href="/report"]').click()
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)))
  })
  await page.getByRole('button', { name: 'Leave' }).click()
  await eventually(page, textsOf, 'h1').toEqual(['Report'])
})

test.for(['Escape', 'Enter'])('%s stays on the form, and gives the focus back', async (key, { page }) => {
  await page.goto('/products/7/edit')
  await page.getByLabel('Note').fill('changed')
  await link(page, 'Products').click()
  await page.getByRole('dialog').waitFor()
  await page.keyboard.press(key)
  await eventually(page, () => [
    location.pathname,
    !!document.querySelector('dialog'),
    document.activeElement.textContent,
  ]).toEqual(['/products/7/edit', false, 'Products'])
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
