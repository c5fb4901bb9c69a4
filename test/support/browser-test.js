import { afterAll, beforeAll, test as base, expect } from 'vitest'
import { findBrowser, launchBrowser, NO_BROWSER, serveBuild } from './chromium.js'

/**
 * A `test` whose context has a fresh `page` and the `origin` of the built app in `root`. It fails on any uncaught
 * error in the page. Without a browser it is skipped, except in CI, where that is a failure.
 */
export function browserTest(root) {
  if (!findBrowser() && !process.env.CI) {
    process.stderr.write(`Skipping browser tests. ${NO_BROWSER}\n`)
    return base.skip
  }
  let browser
  let server
  beforeAll(async () => {
    // Playwright turns off the limit on history writes that real users have.
    browser = await launchBrowser({ ignoreDefaultArgs: ['--disable-ipc-flooding-protection'] })
    server = await serveBuild(root)
  })
  afterAll(() => Promise.all([browser?.close(), server?.close()]))

  return base.extend({
    page: async ({ onTestFinished }, provide) => {
      const context = await browser.newContext({
        baseURL: server.origin,
        viewport: { width: 1200, height: 800 },
      })
      const page = await context.newPage()
      const errors = []
      page.setDefaultTimeout(15_000)
      page.on('pageerror', (error) => errors.push(error))
      onTestFinished(() => context.close())
      await provide(page)
      expect(errors).toEqual([])
    },
  })
}

/** Polls a function in the page, for use with any matcher. */
export const eventually = (page, read, argument) =>
  expect.poll(() => page.evaluate(read, argument), { timeout: 15_000 })
