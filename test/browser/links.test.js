import { expect } from 'vitest'
import { eventually, scenarios } from '../support/scenario.js'

const test = scenarios('links')

const address = () => location.href.slice(location.origin.length)

/** Opens the app, and gives a check that no other document has taken its place. */
async function open(page, path, target = 'Raw') {
  await page.goto(path)
  await page.waitFor(target)
  const id = await page.evaluate(() => window.documentId)
  return async () => expect(await page.evaluate(() => window.documentId)).toBe(id)
}

async function pressEnterOn(page, selector) {
  await page.evaluate((each) => document.querySelector(each).focus(), selector)
  await page.press('Enter')
}

test('from, url and a created link navigate in the same document', async ({ page }) => {
  const expectSameDocument = await open(page, '/')
  await page.click('Raw')
  await page.waitFor('Item raw, third')
  await page.click('Second tab')
  await page.waitFor('Item raw, second')
  await page.click('Created')
  await page.waitFor('#created[aria-current=page][data-active]')
  await eventually(page, address).toBe('/item/created')
  await expectSameDocument()
})

test("React Aria's link and menu item navigate once, by click and by key", async ({ page }) => {
  const expectSameDocument = await open(page, '/')
  async function expectOneEntry(id) {
    await page.waitFor(`Item ${id}, first`)
    await page.go(-1)
    await page.waitFor('Home')
  }
  await page.click('Aria')
  await page.waitFor('#aria[aria-current=page][data-active]')
  await expectOneEntry('aria')
  await pressEnterOn(page, '#aria')
  await expectOneEntry('aria')
  await page.click('Menu')
  await page.click('Entry')
  await expectOneEntry('menu')
  await page.click('Menu')
  await page.waitFor('Entry')
  await pressEnterOn(page, '[role=menuitem]')
  await expectOneEntry('menu')
  await expectSameDocument()
})

test('a script URL does not run, and a path outside the basename is left to the browser', async ({
  page,
}) => {
  page.addInitScript(() => (window.basename = '/app'))
  await open(page, '/app')
  await page.click('Script')
  await page.frames()
  expect(await page.evaluate(() => [window.hasRun, window.reported])).toEqual([undefined, ['UNSAFE_URL']])
  await page.changeDocument(() => page.click('Beside the app'))
  await page.waitFor('Outside')
})

for (const way of ['Sign in', 'Go on']) {
  test(`"${way}" returns to a path that was opened with a doubled first slash`, async ({ page }) => {
    await open(page, '/')
    await page.changeDocument(() =>
      page.evaluate(() => void setTimeout(() => location.assign(`${location.origin}//account`))),
    )
    await page.click(way)
    await page.waitFor('Account')
    await eventually(page, address).toBe('/account')
  })
}

test('on the not-found page a link to a fragment stays there', async ({ page }) => {
  await open(page, '/nowhere?a=1', 'Page not found')
  await page.click('Notes')
  await eventually(page, address).toBe('/nowhere?a=1#notes')
})

test('a modal link leaves the page below it', async ({ page }) => {
  await open(page, '/')
  await page.click('Modal')
  await page.waitFor('#dialog h1')
  expect(await page.evaluate(() => document.querySelector('main').textContent)).toBe('Home')
  await eventually(page, address).toBe('/item/modal')
})

test('a link with focus={false} keeps the focus', async ({ page }) => {
  await open(page, '/')
  await pressEnterOn(page, '#created')
  await eventually(page, () => document.activeElement.textContent).toBe('Item created, first')
  await pressEnterOn(page, '#calm')
  await page.waitFor('Item calm, first')
  await page.frames()
  expect(await page.evaluate(() => document.activeElement.id)).toBe('calm')
})

test('links preload with their state on scrolling into view', async ({ page }) => {
  await open(page, '/')
  await page.frames()
  expect(await page.evaluate(() => window.loaded)).toEqual([])
  await page.evaluate(() => scrollTo(0, 4000))
  await eventually(page, () => window.loaded.toSorted()).toEqual([
    ['a', 'link'],
    ['b', 'created'],
  ])
})
