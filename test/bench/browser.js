import { createServer } from 'node:http'
import { bundle } from '../support/bundle.js'
import { launchBrowser } from '../support/chromium.js'
import { median, printTable } from './measure.js'

const PLAIN = {
  pathpair: ['pathpair'],
  'pathpair, no scroll or focus': ['pathpair', { scroll: false, accessibility: false }],
  TanStack: ['tanstack'],
  chicane: ['chicane'],
  wouter: ['wouter'],
  'React Router': ['react-router'],
}
const WILDCARD = { pathpair: ['pathpair-wildcard'], TanStack: ['tanstack-wildcard'] }
const LOADS = Number(process.env.LOADS ?? 25)
const CLICKS = 12
/** Opening a page keeps the browser's other processes busy for about a second. */
const SETTLE_MS = 1200

export default async function run() {
  await compare('1,000 links', PLAIN)
  await compare('1,000 wildcard links', WILDCARD)
}

/** The apps take turns, so that a busy moment hits them all. */
async function compare(title, apps) {
  const names = Object.keys(apps)
  const scripts = []
  for (const [file, options = {}] of Object.values(apps)) {
    const source = `import { start } from './apps/${file}.jsx'; start(${JSON.stringify(options)})`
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

  const results = names.map(() => [])
  try {
    for (let load = 0; load < LOADS; load++) {
      for (const [index, runs] of results.entries()) {
        const page = await browser.newPage()
        await page.goto(`http://127.0.0.1:${server.address().port}/${index}`)
        await page.waitForTimeout(SETTLE_MS)
        runs.push(await page.evaluate((clicks) => window.measure(clicks), CLICKS))
        await page.close()
      }
    }
  } finally {
    await browser.close()
    server.close()
  }
  printTable(
    `${title} in Chromium ${browser.version()}`,
    ['work', ...names],
    [
      ['click to new page (ms)', ...results.map((runs) => median(runs.flatMap(({ clicks }) => clicks)))],
      [
        'the same, with the link focused first (ms)',
        ...results.map((runs) => median(runs.flatMap(({ focused }) => focused))),
      ],
      ['mount (ms)', ...results.map((runs) => median(runs.map(({ mount }) => mount)))],
    ],
  )
}
