import { describe, expect } from 'vitest'
import { eventually, scenarios } from '../support/scenario.js'

const test = scenarios('title-and-focus')

const title = () => document.title
const news = () => document.querySelector('[aria-live]').textContent.replace('\u2060', '')
const focused = () => document.activeElement.id || document.activeElement.tagName
const withTabIndex = () => [...document.querySelectorAll('[tabindex]')].map((element) => element.tagName)
const navigate = (page, ...args) => page.evaluate((list) => window.router.navigate(...list), args)

async function open(page, path) {
  await page.goto(path)
  await page.waitFor('[aria-live]')
}

describe('the title', () => {
  test.for([
    ['with', 'Test app'],
    ['without', ''],
  ])(
    "is React's <title>, else the route's, else the document's, %s one in the HTML",
    async ([, own], { page }) => {
      if (!own) await page.addInitScript(() => document.querySelector('title').remove())
      await open(page, '/both')
      expect(await page.evaluate(title)).toBe('Of the page')
      for (const [link, wanted] of [
        ['home', 'Home'],
        ['article', 'Article'],
        ['bare', own],
        ['both', 'Of the page'],
        ['home', 'Home'],
        ['bare', own],
      ]) {
        await page.click(link)
        await eventually(page, title).toBe(wanted)
        await eventually(page, news).toBe(wanted)
      }
    },
  )

  test('that an effect sets is kept and announced', async ({ page }) => {
    await open(page, '/effect/One')
    await navigate(page, 'effect', { name: 'Two' })
    await eventually(page, news).toBe('Two')
    await page.click('home')
    await page.click('layout')
    await eventually(page, news).toBe('Layout')
    expect(await page.evaluate(title)).toBe('Layout')
  })

  test('of the page before is not announced while the new one is awaited', async ({ page }) => {
    await open(page, '/effect/One')
    await eventually(page, title).toBe('One')
    await page.click('bare')
    await page.waitFor('#pane')
    expect(await page.evaluate(news)).toBe('')
    await page.evaluate(() => (document.title = 'Inbox'))
    await eventually(page, news).toBe('Inbox')
    await page.evaluate(() => (document.title = 'Inbox (1)'))
    await page.frames()
    expect(await page.evaluate(news)).toBe('Inbox')
  })
})

describe('the focus', () => {
  test.for(['bare', 'main'])(
    'on a %s page lets the keyboard scroll a pane that is clicked',
    async (link, { page }) => {
      await open(page, '/')
      await page.click(link)
      await page.click('#pane')
      expect(await page.evaluate(withTabIndex)).toEqual([])
      await page.press('PageDown')
      await eventually(page, () => document.querySelector('#pane').scrollTop).toBeGreaterThan(0)
    },
  )

  test('follows a link that is clicked before the first page has loaded', async ({ page }) => {
    await open(page, '/endless')
    await page.click('heading')
    await eventually(page, focused).toBe('H1')
    await eventually(page, news).toBe('Heading')
  })

  test('starts from the top on a page with no landmark', async ({ page }) => {
    await open(page, '/')
    await page.click('bare')
    await page.waitFor('#pane')
    expect([await page.evaluate(focused), await page.evaluate(withTabIndex)]).toEqual(['BODY', []])
    await page.press('Tab')
    await eventually(page, focused).toBe('first')
  })

  test("takes its tabindex along when it moves on or the router stops, and leaves the app's", async ({
    page,
  }) => {
    await open(page, '/')
    await page.click('heading')
    await eventually(page, focused).toBe('H1')
    await page.press('Tab')
    await eventually(page, focused).toBe('after')
    expect(await page.evaluate(withTabIndex)).toEqual([])

    await page.click('own')
    await eventually(page, focused).toBe('H1')
    await page.click('#first')
    expect(await page.evaluate(withTabIndex)).toEqual(['H1'])

    await page.evaluate(() => document.body.append(document.createElement('main')))
    await page.click('home')
    await eventually(page, focused).toBe('MAIN')
    await page.evaluate(() => window.root.unmount())
    expect(await page.evaluate(withTabIndex)).toEqual([])
  })

  test('stays on a tab, so that the arrow keys go on working', async ({ page }) => {
    await open(page, '/tabs/a')
    await page.evaluate(() => document.querySelector('#a').focus())
    await page.press('ArrowRight')
    await page.press('ArrowRight')
    await eventually(page, () => [location.pathname, document.activeElement.id]).toEqual(['/tabs/c', 'c'])
    // The tab does not survive this one.
    await navigate(page, 'heading')
    await eventually(page, focused).toBe('H1')
  })

  test('stays where it is with `focus: false`, and the page is still announced', async ({ page }) => {
    await open(page, '/photo/1')
    await page.evaluate(() => document.querySelector('#next').focus())
    for (const n of [2, 3]) {
      await page.press('Enter')
      await eventually(page, news).toBe(`Photo ${n}`)
    }
    await navigate(page, 'photo', { n: 9 }, { focus: false })
    await eventually(page, news).toBe('Photo 9')
    expect(await page.evaluate(focused)).toBe('next')
  })
})
