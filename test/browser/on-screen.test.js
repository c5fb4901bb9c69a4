// Scroll, focus, title and the announcement wait until the page is really on screen.
import { expect } from 'vitest'
import { eventually, scenarios } from '../support/scenario.js'

const test = scenarios('on-screen')

const effects = () => ({
  top: Math.round(scrollY),
  title: document.title,
  heading: document.activeElement.matches('h1') && document.activeElement.textContent,
  news: document.querySelector('[aria-live]').textContent.replace('\u2060', ''),
})
const STORY = { top: 0, title: 'Story', heading: 'The story', news: 'Story' }
const FEED = { top: 1500, title: 'Feed', heading: 'The feed', news: 'Feed' }

async function scrolledFeed(page, settings) {
  await page.addInitScript((value) => (window.settings = value), settings)
  await page.goto('/')
  await page.waitFor('The feed')
  await page.evaluate(() => scrollTo(0, 1500))
}

async function holding(page, path, move) {
  await page.evaluate(() => window.hold())
  await move()
  await eventually(page, () => window.router.state.location.pathname).toBe(path)
  await page.frames()
}

test('under transitions they wait for a page that suspends, and the old one can still be scrolled', async ({
  page,
}) => {
  await scrolledFeed(page, { transitions: true })
  await holding(page, '/story', () => page.click('story'))
  expect(await page.evaluate(effects)).toEqual({ top: 1500, title: 'Feed', heading: false, news: '' })
  await page.evaluate(() => {
    scrollTo(0, 1700)
    window.release()
  })
  await eventually(page, effects).toEqual(STORY)
  await holding(page, '/', () => page.go(-1))
  expect(await page.evaluate(effects)).toEqual(STORY)
  await page.evaluate(() => window.release())
  await eventually(page, effects).toEqual({ ...FEED, top: 1700 })
})

test('they wait behind a pending view, and a page that never showed keeps its position', async ({ page }) => {
  await scrolledFeed(page, {})
  await holding(page, '/story', () => page.click('story'))
  expect(await page.evaluate(effects)).toMatchObject({ title: 'Feed', heading: false, news: '' })
  await page.evaluate(() => window.release())
  await eventually(page, effects).toEqual(STORY)

  await holding(page, '/', () => page.go(-1))
  await holding(page, '/story', () => page.go(1))
  await holding(page, '/', () => page.go(-1))
  await page.evaluate(() => window.release())
  await eventually(page, effects).toEqual(FEED)
})

test('a page that is left while it is still too short keeps its position', async ({ page }) => {
  await scrolledFeed(page, { transitions: true })
  await page.click('story')
  await eventually(page, effects).toEqual(STORY)
  await page.evaluate(() => void (window.height = 100))
  await page.go(-1)
  await eventually(page, effects).toEqual({ ...FEED, top: 0 })
  await page.evaluate(() => void (window.height = 5000))
  await page.go(1)
  await eventually(page, effects).toEqual(STORY)
  await page.go(-1)
  await eventually(page, effects).toEqual(FEED)
})

test.for(['native', 'Radix', 'hidden'])(
  'a %s dialog leaves the page below in place, and has closed before the next page is introduced',
  async (dialog, { page }) => {
    await scrolledFeed(page, { dialog, transitions: true })
    await page.click('photo')
    await page.waitFor('read on')
    expect(await page.evaluate(effects)).toMatchObject({ title: 'Photo', heading: false, news: '' })
    await page.go(-1)
    await eventually(page, effects).toMatchObject({ title: 'Feed' })
    await page.frames()
    await eventually(page, effects).toEqual({ ...FEED, heading: false, news: '' })

    await page.click('photo')
    await page.click('read on')
    await eventually(page, effects).toEqual(STORY)
    await page.frames()
    expect(await page.evaluate(effects)).toEqual(STORY)
    await page.go(-2)
    await eventually(page, effects).toEqual(FEED)
  },
)
