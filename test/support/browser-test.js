import { inject } from 'vitest'
import { serveFolder } from './static-host.js'
import { mounted, visitingTest } from './visit.js'

export { eventually } from './scenario.js'

/**
 * A `test` whose context has a fresh Playwright `page` on the built demo, in Chromium. It fails on any uncaught
 * error in the page.
 */
export function browserTest() {
  // Playwright turns off the limit on history writes that real users have.
  const test = visitingTest({ ignoreDefaultArgs: ['--disable-ipc-flooding-protection'] })
  if (!test.extend) return test
  return test.extend({
    page: async ({ visit }, provide) => {
      const page = await visit(serveFolder(inject('builds').demo), { viewport: { width: 1200, height: 800 } })
      // A prerendered page is there before it can take a key or a click.
      const goto = page.goto.bind(page)
      page.goto = (url) => goto(url).then(() => mounted(page))
      await provide(page)
    },
  })
}
