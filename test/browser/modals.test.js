import { describe, expect } from 'vitest'
import { eventually, scenarios } from '../support/scenario.js'
import { openSlowApp } from './slow-app.js'

const test = scenarios('modals')

/** The note is the feed's own state, which it would lose if it were mounted again. */
const FEED_KEPT = { note: 'x', scroll: 500 }
const CLOSED = { ...FEED_KEPT, url: '/', headings: ['Feed'], title: 'The feed' }
const opened = (id) => ({
  ...FEED_KEPT,
  url: `/photo/${id}`,
  headings: ['Feed', `Photo ${id}`],
  title: `Title ${id}`,
})

describe.each([
  ['a native dialog', {}],
  ['a native dialog under transitions', { transitions: true }],
  ["Radix's dialog", { dialog: 'radix' }],
])('a modal in %s', (_, settings) => {
  async function openFeed(page) {
    const app = await openSlowApp(page, '/', settings)
    await page.click('#note')
    await page.type('x')
    await app.scrollTo(500)
    return app
  }

  test('opens over the page, follows Back and Forward, and gives the focus back', async ({ page }) => {
    const app = await openFeed(page)
    await page.click('open')
    await app.expectView({ ...opened(1), focus: 'caption' })
    await page.go(-1)
    await app.expectView({ ...CLOSED, focus: 'open' })
    await page.go(1)
    await app.expectView({ ...opened(1), focus: 'caption' })
    await page.click('next')
    await app.expectView(opened(2))
    await page.press('Escape')
    await app.expectView({ ...CLOSED, focus: 'open' })
    await page.click('open')
    await page.click('close')
    await app.expectView({ ...CLOSED, focus: 'open' })
    expect(await app.requests('Feed')).toEqual(['Feed'])
  })

  test('stays open while its blocker asks, after Back or Escape', async ({ page }) => {
    const app = await openFeed(page)
    await page.click('open')
    await page.click('#caption')
    await page.type('y')
    await page.evaluate(() => {
      window.moves = 0
      addEventListener('popstate', () => window.moves++)
    })
    let moves = 0
    const back = () => page.go(-1)
    const escape = () => page.press('Escape')
    // The second request comes while the browser is being sent forward again.
    const closeTwice = () =>
      page.evaluate(() => {
        const close = () => document.getElementById('close').click()
        addEventListener('popstate', close, { once: true })
        close()
      })
    // A page cannot cancel the last of several Escapes in a row.
    for (const attempts of [[back], [escape, escape, escape], [closeTwice]]) {
      for (const attempt of attempts) {
        await attempt()
        await eventually(page, () => window.moves).toBe((moves += 2))
      }
      await page.click('stay')
      await app.expectView({ ...opened(1), caption: 'y' })
    }
    await page.click('close')
    await page.click('proceed')
    await app.expectView(CLOSED)
  })

  test('gives way to a full page after a redirect, a plain link or a reload', async ({ page }) => {
    const app = await openFeed(page)
    await page.click('missing')
    await app.expectView({ ...FEED_KEPT, url: '/photo/404', headings: ['Feed', 'Page not found'] })
    await page.press('Escape')
    await app.expectView(CLOSED)
    await page.click('secret')
    await app.expectView({ url: '/login', headings: ['Login'], focus: 'Login' })
    await page.go(-1)
    await app.expectView({ headings: ['Feed'], scroll: 500 })

    await page.click('open')
    await page.click('full page')
    await app.expectView({ url: '/photo/1', headings: ['Photo 1'], focus: 'Photo 1' })
    await page.go(-1)
    await app.expectView({ headings: ['Feed'], scroll: 500 })

    await page.click('open')
    await app.expectView({ headings: ['Feed', 'Photo 1'] })
    await page.reload()
    await app.expectView({ url: '/photo/1', headings: ['Photo 1'] })
    await page.go(-1)
    await app.expectView({ url: '/', headings: ['Feed'], scroll: 500 })
  })
})

test('a dialog that fades out gives the focus back once it has gone', async ({ page }) => {
  const app = await openSlowApp(page, '/', { dialog: 'fading' })
  for (const close of [() => page.press('Escape'), () => page.go(-1)]) {
    await page.click('open')
    await app.expectView({ url: '/photo/1', focus: 'caption' })
    await close()
    await app.expectView({ url: '/', headings: ['Feed'], focus: 'open' })
  }
})
