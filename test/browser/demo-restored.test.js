// Playwright turns the back/forward cache off, so this drives Chromium with Puppeteer.
import puppeteer from 'puppeteer-core'
import { test as base, expect, inject } from 'vitest'
import { describeMissing, findEngine } from '../support/engines/installed.js'
import { CHROMIUM_OFFLINE } from '../support/engines/offline.js'
import { serveFolder } from '../support/static-host.js'
import { skipFor } from '../support/visit.js'

const executablePath = findEngine('chromium')
const test = executablePath ? base : skipFor(describeMissing('chromium'))

/** Runs in the page. Notes its text in each frame that is drawn once it is back from the cache. */
function watchFrames() {
  function note() {
    window.drawn.push(document.body.innerText)
    requestAnimationFrame(note)
  }
  addEventListener('pageshow', () => {
    window.drawn = []
    requestAnimationFrame(note)
  })
}

test('after a sign-out, Back restores a document that never shows the last user', async ({
  onTestFinished,
}) => {
  const host = await serveFolder(inject('builds').demo)
  const browser = await puppeteer.launch({ executablePath, args: ['--no-sandbox', ...CHROMIUM_OFFLINE] })
  onTestFinished(() => browser.close().then(host.close))
  const page = await browser.newPage()

  await page.goto(`${host.origin}/settings`)
  await page.locator('[value=Manager]').click()
  await page.locator('.card button').click()
  await page.waitForSelector('dd')
  expect(await page.evaluate(() => document.body.innerText)).toMatch(/Manager[^]*5,000/)
  await page.evaluate(watchFrames)

  await page.goto(`${host.origin}/report`)
  await page.locator('.account button').click()
  await page.waitForSelector('.account a')
  await page.goBack()

  // Only a restored document has `drawn`.
  await expect
    .poll(() => page.evaluate(() => window.drawn?.at(-1)), { timeout: 15_000 })
    .toContain('needs no password')
  const drawn = await page.evaluate(() => window.drawn)
  // The sign-in form offers Manager as a choice, so it is told apart by what only a user sees.
  expect(drawn.filter((text) => /Sign out|Order limit/.test(text))).toEqual([])
})
