import { createServer } from 'node:http'
import { bundle } from '../support/bundle.js'
import { launchBrowser } from '../support/chromium.js'

/** Opening a page keeps the browser's other processes busy for about a second. */
const SETTLE_MS = 1200

/**
 * Opens each app `loads` times in Chromium, and gives what its `window.measure(argument)` resolved with each time.
 * The apps take turns, so that a busy moment hits them all. An app with a `dist` is handed that build.
 */
export async function measureApps(apps, loads, argument) {
  const scripts = []
  for (const { file, options = {}, dist } of apps) {
    const source = `import { start } from './apps/${file}.jsx'
      ${dist ? `import * as pathpair from ${JSON.stringify(`${dist}/index.js`)}` : 'const pathpair = undefined'}
      start(pathpair, ${JSON.stringify(options)})`
    scripts.push((await bundle(source, { root: import.meta.dirname, withReact: true })).code)
  }
  const server = createServer(({ url }, response) => {
    const [, index, isScript] = /(\d*)(\.js)?$/.exec(url)
    // Isolation gives the page a finer clock.
    response.writeHead(200, {
      'content-type': `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`,
      'cross-origin-opener-policy': 'same-origin',
      'cross-origin-embedder-policy': 'require-corp',
    })
    const html = `<!doctype html><style>a { display: block }</style><div id="root"></div><script type="module" src="/${index}.js"></script>`
    response.end(isScript ? scripts[index] : html)
  })
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening))
  const browser = await launchBrowser()

  const results = apps.map(() => [])
  try {
    for (let load = 0; load < loads; load++) {
      for (const [index, runs] of results.entries()) {
        const page = await browser.newPage()
        await page.goto(`http://127.0.0.1:${server.address().port}/${index}`)
        await page.waitForTimeout(SETTLE_MS)
        runs.push(await page.evaluate((given) => window.measure(given), argument))
        await page.close()
      }
    }
  } finally {
    await browser.close()
    server.close()
  }
  return { version: browser.version(), results }
}
