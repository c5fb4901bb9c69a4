import { launchBrowser } from '../support/chromium.js'
import { serveFolder } from '../support/static-host.js'
import { configWith, createApp, MAIN, SHELL } from '../support/vite-app.js'
import { median, printTable } from './measure.js'

const LOADS = Number(process.env.LOADS ?? 7)
const SLOW_NETWORK = { offline: false, latency: 150, downloadThroughput: 200_000, uploadThroughput: 94_000 }

/** A layout, a home page, and a lazy page with a style sheet of its own. */
const COMMON = {
  'index.html': SHELL,
  'src/layout.css': 'nav { display: flex; gap: 1em }',
  'src/report.css': 'h1 { color: navy }',
  'src/report.jsx': `import './report.css'
    export default () => <><h1 elementtiming="page">Report</h1>{Array.from({ length: 50 }, (_, row) => <p key={row}>Row {row}</p>)}</>`,
}
const layout = (home, report) => `import './layout.css'
  const Layout = () => <><nav><Link to="${home}">Home</Link><Link to="${report}">Report</Link></nav><Outlet /></>
  const Home = () => <h1>Home</h1>`

const PATHPAIR = {
  'src/main.js': MAIN,
  'src/routes.jsx': `import { Link, Outlet } from 'pathpair'
    ${layout('site/home', 'site/report')}
    export const routes = { site: { component: Layout, children: {
      home: { path: '/', component: Home },
      report: { path: '/report', lazy: () => import('./report.jsx') },
    } } }`,
}
const TANSTACK = {
  'src/main.js': `import './app.jsx'`,
  'src/app.jsx': `import { createRootRoute, createRoute, createRouter, lazyRouteComponent, Link, Outlet, RouterProvider } from '@tanstack/react-router'
    import { createRoot } from 'react-dom/client'
    ${layout('/', '/report')}
    const root = createRootRoute({ component: Layout })
    const routeTree = root.addChildren([
      createRoute({ getParentRoute: () => root, path: '/', component: Home }),
      createRoute({ getParentRoute: () => root, path: '/report', component: lazyRouteComponent(() => import('./report.jsx')) }),
    ])
    createRoot(document.getElementById('root')).render(<RouterProvider router={createRouter({ routeTree })} />)`,
}
const APPS = {
  'TanStack Router': TANSTACK,
  'pathpair, no plugin': PATHPAIR,
  'pathpair, with the plugin': { ...PATHPAIR, 'vite.config.js': configWith('') },
  'pathpair, prerendered': { ...PATHPAIR, 'vite.config.js': configWith('{ prerender: true }') },
}

/** Milliseconds from the start of the navigation until the page's heading is painted, with nothing cached. */
async function firstContent(page, network, { origin }) {
  await page.goto('about:blank')
  await network.send('Network.clearBrowserCache')
  await page.goto(`${origin}/report`)
  return page.evaluate(
    () =>
      new Promise((resolve) => {
        const observer = new PerformanceObserver((list) => resolve(list.getEntries()[0].renderTime))
        observer.observe({ type: 'element', buffered: true })
      }),
  )
}

export default async function run() {
  const cleanUps = []
  try {
    const hosts = []
    for (const [name, files] of Object.entries(APPS)) {
      const app = createApp(
        { ...COMMON, ...files },
        { from: import.meta.dirname, packages: ['@tanstack/react-router'] },
      )
      cleanUps.push(app.remove)
      const { code, output } = await app.build()
      if (code) throw new Error(output)
      hosts.push(await serveFolder(app.dist, { gzip: true, answersWithHome: !name.endsWith('prerendered') }))
      cleanUps.push(hosts.at(-1).close)
    }
    const browser = await launchBrowser()
    cleanUps.push(() => browser.close())
    const page = await browser.newPage()
    const network = await page.context().newCDPSession(page)
    await network.send('Network.enable')
    await network.send('Network.emulateNetworkConditions', SLOW_NETWORK)

    // The apps take turns, so that a busy moment hits them all. The first round warms the browser up.
    const times = hosts.map(() => [])
    for (let load = 0; load <= LOADS; load++)
      for (const [index, host] of hosts.entries()) times[index].push(await firstContent(page, network, host))
    const medians = times.map((each) => median(each.slice(1)))
    printTable(
      `A deep link to a lazy page, at 150 ms and 1.6 Mbit/s, in Chromium ${browser.version()}`,
      ['app', 'first content (ms)', 'ratio'],
      Object.keys(APPS).map((name, index) => [name, medians[index], medians[index] / medians[0]]),
    )
  } finally {
    for (const cleanUp of cleanUps.toReversed()) await cleanUp()
  }
}
