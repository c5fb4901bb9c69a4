import { describe, expect } from 'vitest'
import { eventually, scenarios } from '../support/scenario.js'
import { openSlowApp } from './slow-app.js'

const test = scenarios('mail')

/** Runs in the page. From now on, notes each heading that is put in the document, however briefly. */
function watchHeadings() {
  window.seen = []
  new MutationObserver(() => {
    const text = document.querySelector('h1')?.textContent
    if (text !== window.seen.at(-1)) window.seen.push(text)
  }).observe(document.getElementById('root'), { childList: true, characterData: true, subtree: true })
}

describe.each([
  ['as it is', {}],
  ['under transitions', { transitions: true }],
])('an app, %s,', (_, settings) => {
  async function openInbox(page, staleTime) {
    const app = await openSlowApp(page, '/mail', { ...settings, staleTime, user: 'ann' })
    await app.expectView({ headings: ['Inbox of ann'] })
    return app
  }

  test("signs in and out with contextKey, and never shows one user the other's data", async ({ page }) => {
    const app = await openSlowApp(page, '/mail', { ...settings, staleTime: 600_000 })
    await page.click('sign in')
    await app.expectView({ url: '/mail', headings: ['Inbox of ann'], focus: 'Inbox of ann' })
    await page.click('letter 1')
    await app.expectView({ headings: ['Letter 1'] })

    await app.hold('guard')
    await page.click('switch user')
    await app.expectView({ url: '/mail/1', headings: ['Loading'] })
    await page.evaluate(watchHeadings)
    await app.release()
    await app.expectView({ headings: ['Letter 1'] })
    await page.go(-1)
    await app.expectView({ url: '/mail', headings: ['Inbox of bob'] })
    expect(await page.evaluate(() => window.seen)).not.toContain('Inbox of ann')

    await page.click('forget user')
    await app.expectView({ url: '/login', headings: ['Login'] })
    await page.go(1)
    await app.expectView({ url: '/login', headings: ['Login'] })
  })

  test.for([
    ['fresh', 600_000, 1],
    ['stale', 0, 2],
  ])('shows a %s list on Back without waiting, where it was', async ([, staleTime, loads], { page }) => {
    const app = await openInbox(page, staleTime)
    await app.scrollTo(500)
    await page.click('letter 1')
    await app.expectView({ headings: ['Letter 1'], scroll: 0 })
    await app.hold('Inbox')
    await page.go(-1)
    await app.expectView({ headings: ['Inbox of ann'], scroll: 500 })
    await app.scrollTo(900)
    await app.release()
    await page.frames()
    await app.expectView({ headings: ['Inbox of ann'], scroll: 900 })
    expect(await app.requests('Inbox')).toHaveLength(loads)
  })

  test('loads a React.lazy page on "Try again", once the site has its chunk', async ({ page }) => {
    page.loseFiles(/help-/)
    const app = await openInbox(page)
    await page.click('help')
    await page.waitFor('[role=alert]')
    page.loseFiles()
    await page.changeDocument(() => page.click('Try again'))
    await app.expectView({ url: '/help', headings: ['Help'] })
  })
})

test('a route with preload: false runs nothing before the click', async ({ page }) => {
  const app = await openSlowApp(page, '/mail', { user: 'ann' })
  await page.evaluate(() => {
    for (const link of document.links) link.focus()
  })
  await eventually(page, () => window.server.requests).toContain('Letter 2')
  expect(await app.requests('logout')).toEqual([])
  await page.click('log out')
  await app.expectView({ url: '/login' })
  expect(await app.requests('logout')).toEqual(['logout'])
})

test('remountOn drops a draft, and navigate.back never leaves the app', async ({ page }) => {
  await page.goto('/outside.html')
  const app = await openSlowApp(page, '/mail/1', { user: 'ann' })
  await page.click('#reply')
  await page.type('x')
  await page.click('letter 2')
  await app.expectView({ headings: ['Letter 2'], reply: 'Re: Letter 2' })
  await page.reload()
  await page.click('back')
  await app.expectView({ url: '/mail/1', headings: ['Letter 1'] })
  const entries = await page.evaluate(() => history.length)
  await page.click('back')
  await app.expectView({ url: '/mail', headings: ['Inbox of ann'] })
  expect(await page.evaluate(() => history.length)).toBe(entries)
})
