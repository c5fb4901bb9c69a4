import { afterAll, beforeAll, test as base, expect } from 'vitest'
import { launchBrowser } from './chromium.js'
import { describeMissing, findEngine } from './engines/installed.js'

/** Skips with a notice where a program is missing, and fails instead if `CI` is set. */
export function skipFor(missing) {
  if (process.env.CI) throw new Error(missing)
  process.stderr.write(`Skipping some tests. ${missing}\n`)
  return base.skip
}

/** Resolves once React has taken over a page, prerendered or not. */
export const mounted = (page) =>
  page.waitForFunction(() => !document.getElementById('root-pathpair') && document.querySelector('#root > *'))

/**
 * A `test` whose context has `visit(host, options)`, which gives a fresh page in Chromium for a host that is then
 * closed with it. The test fails on any uncaught error in the page, as a hydration mismatch is, unless it takes that
 * out of `page.errors`.
 */
export function visitingTest(launchOptions) {
  if (!findEngine('chromium')) return skipFor(describeMissing('chromium'))
  let browser
  beforeAll(async () => void (browser = await launchBrowser(launchOptions)))
  afterAll(() => browser?.close())

  return base.extend({
    visit: async ({ onTestFinished }, provide) => {
      const errors = []
      await provide(async (starting, options) => {
        const host = await starting
        const context = await browser.newContext({ baseURL: host.origin, ...options })
        onTestFinished(() => context.close().then(host.close))
        const page = Object.assign(await context.newPage(), { errors, host })
        page.setDefaultTimeout(15_000)
        page.on('pageerror', (error) => errors.push(error))
        return page
      })
      expect(errors).toEqual([])
    },
  })
}
