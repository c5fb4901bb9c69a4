import { preview } from 'vite'
import { afterAll, beforeAll, test as base, expect, inject } from 'vitest'
import { launchBrowser } from './chromium.js'
import { findEngine } from './engines/installed.js'

export { eventually } from './scenario.js'

/**
 * A `test` whose context has a fresh Playwright `page` on the built demo, in Chromium. It fails on any uncaught
 * error in the page.
 */
export function browserTest() {
  if (!findEngine('chromium')) return base.skip
  let browser
  let server
  beforeAll(async () => {
    // Playwright turns off the limit on history writes that real users have.
    browser = await launchBrowser({ ignoreDefaultArgs: ['--disable-ipc-flooding-protection'] })
    const outDir = inject('builds').demo
    server = await preview({
      configFile: false,
      root: outDir,
      build: { outDir },
      preview: { host: '127.0.0.1', port: 0 },
      logLevel: 'silent',
    })
  })
  afterAll(() => Promise.all([browser?.close(), server?.close()]))

  return base.extend({
    page: async ({ onTestFinished }, provide) => {
      const context = await browser.newContext({
        baseURL: `http://127.0.0.1:${server.httpServer.address().port}`,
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
