import { createServer } from 'node:http'
import { build } from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from '../support/chromium.js'
import { findEngine } from '../support/engines/installed.js'
import { prepareRecipe } from './recipe.js'
import config from './vitest.config.js'

const folder = prepareRecipe('docs/from-react-router.md', 'moving.tsx', {
  'pages.tsx': "export * from '../../old-pages'",
  'main.tsx': `import { Router } from 'pathpair'
    import { createRoot } from 'react-dom/client'
    import { routes } from './moving'
    createRoot(document.querySelector('div')).render(<Router routes={routes} />)`,
})

async function openApp() {
  const { output } = await build({
    root: folder,
    configFile: false,
    logLevel: 'silent',
    resolve: config.resolve,
    build: { write: false, rolldownOptions: { input: `${folder}/main.tsx` } },
  })
  const server = createServer(({ url }, response) => {
    const isScript = url === '/app.js'
    response.setHeader('content-type', `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`)
    response.end(
      isScript ? output[0].code : '<!doctype html><div></div><script type="module" src="/app.js"></script>',
    )
  })
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening))
  const browser = await launchBrowser()
  onTestFinished(() => browser.close().then(() => server.close()))
  const page = await browser.newPage()
  await page.goto(`http://127.0.0.1:${server.address().port}/`)
  return page
}

// With CI set, a missing browser fails the test instead.
test.skipIf(!process.env.CI && !findEngine('chromium'))(
  'links lead between the pages of both routers in one document, and Back and Forward retrace them',
  async () => {
    const page = await openApp()
    const faults = []
    page.on('load', () => faults.push('a new document')).on('pageerror', (error) => faults.push(error))
    const click = (text) => page.locator('a, button').getByText(text).click()
    async function expectPage(name, path) {
      await page.getByRole('heading', { name, exact: true }).waitFor()
      expect(await page.evaluate(() => location.pathname)).toBe(path)
    }

    await click('Order 1')
    await expectPage('Order 1 new', '/orders/1')
    await click('User 7')
    await expectPage('Moved user', '/users/7')
    await click('Order 2')
    await expectPage('Order 2', '/orders/2')
    await click('Back')
    await expectPage('Moved user', '/users/7')
    await page.goBack()
    await expectPage('Order 1 new', '/orders/1')
    await page.goForward()
    await expectPage('Moved user', '/users/7')
    expect(faults).toEqual([])
  },
)
