import { expect } from 'vitest'
import { eventually, scenarios } from '../support/scenario.js'
import { openSlowApp } from './slow-app.js'

const test = scenarios('modal-history')

const FEED = { url: '/', headings: ['Feed'] }
const clip = (n) => ({ url: `/clip/${n}`, headings: ['Feed', `Clip ${n}`] })

async function open(page, link = 'open') {
  const app = await openSlowApp(page, '/')
  await page.click(link)
  await page.waitFor('Clip 1')
  return app
}

/** Follows a link inside the frame, which adds an entry to the tab's history. */
async function playNext(page, name) {
  const loaded = () => frames[0].document.readyState === 'complete' && frames[0].location.href
  await eventually(page, loaded).toContain('/outside.html')
  // A move made before the frame's load event has ended would replace its entry.
  await page.frames(2)
  await page.evaluate((search) => {
    const link = frames[0].document.body.appendChild(frames[0].document.createElement('a'))
    Object.assign(link, { href: `/outside.html?${search}` }).click()
  }, name)
  await eventually(page, loaded).toContain(name)
}

test('close returns to the page below after a frame in the modal has navigated, every time', async ({
  page,
}) => {
  const app = await open(page)
  await playNext(page, 'first')
  await page.click('close')
  await app.expectView(FEED)
  await page.click('open')
  await playNext(page, 'second')
  await page.click('next')
  await app.expectView(clip(2))
  await page.click('close')
  await app.expectView(FEED)
})

test('close returns after more entries than the browser keeps', async ({ page }) => {
  const app = await open(page)
  await page.evaluate(async () => {
    for (let count = 0; count < 55; count++) {
      document.getElementById('next').click()
      await new Promise((done) => setTimeout(done))
    }
  })
  await app.expectView(clip(56))
  await page.click('close')
  await app.expectView(FEED)
})

test('a plain anchor leaves the modal open, and close returns past it', async ({ page }) => {
  const app = await open(page)
  await page.click('anchor')
  await eventually(page, () => location.hash).toBe('#notes')
  await page.frames()
  await app.expectView(clip(1))
  await page.click('close')
  await app.expectView(FEED)
  expect(await page.evaluate(() => history.state.idx)).toBe(0)
})

test('a handler that closes the modal and then navigates ends on that page', async ({ page }) => {
  const app = await open(page)
  await page.click('save')
  await app.expectView({ url: '/item', headings: ['Item'] })
  await page.go(-1)
  await app.expectView(FEED)
})

test('a change to the page below leaves the modal open, and is in the address after it', async ({ page }) => {
  const app = await open(page)
  await page.click('filter')
  await app.expectView({ ...clip(1), filter: 'hat' })
  await page.click('close')
  await app.expectView({ url: '/?q=hat', headings: ['Feed'], filter: 'hat' })
})

test('navigate.back leaves the page although going back only moves a frame', async ({ page }) => {
  const app = await open(page, 'full')
  await playNext(page, 'first')
  await page.click('back')
  await app.expectView(FEED)
})
