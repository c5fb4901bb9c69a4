// The dev server, with React's plugin and ours. Each edit must show with no new document, and so in the same session.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { expect, onTestFinished } from 'vitest'
import { writeFiles } from '../support/scratch.js'
import { visitingTest } from '../support/visit.js'
import { createApp, SHELL, USERS_ENV, VITE } from '../support/vite-app.js'

const test = visitingTest()

const FILES = {
  'index.html': SHELL.replace('main.js', 'main.jsx'),
  'vite.config.js': `import react from '@vitejs/plugin-react'
    import { pathpair } from 'pathpair/vite'
    export default {
      plugins: [react(), pathpair()],
      optimizeDeps: { include: ['pathpair', 'pathpair/dom', 'react-dom/client'] },
    }`,
  'src/load.js': `export const load = () => 'data 1'`,
  'src/page.jsx': `import { useLoaderData } from 'pathpair'
    export const loader = () => 'own data 1'
    export default function Page() { return <p>page 1, {useLoaderData()}</p> }`,
  'src/routes.jsx': `import { createRouter, Outlet, Router, useLoaderData } from 'pathpair'
    import { useState } from 'react'
    import { load } from './load.js'
    function Layout() { return <><p>layout 1, {useLoaderData()}</p><input /><Outlet /></> }
    export const routes = { site: { loader: load, component: Layout, children: {
      page: { path: '/', title: 'title 1', lazy: () => import('./page.jsx') },
    } } }`,
}

const render = (element, more = '') => `import { createRouter, Router } from 'pathpair'
  import { createRoot } from 'react-dom/client'
  import * as app from './routes.jsx'
  ${more}
  createRoot(document.getElementById('root')).render(${element})`

/** For each way to start: `main.jsx`, and what is added to the table's module. */
const WAYS = {
  '<Router routes>': [render('<Router routes={app.routes} />'), ''],
  createRouter: [
    render('<Router router={router} />', 'const router = createRouter({ routes: app.routes })'),
    '',
  ],
  'createRouter beside the table': [
    render('<Router router={app.router} />'),
    '\nexport const router = createRouter({ routes })',
  ],
  mount: [
    `import { mount } from 'pathpair/dom'
    import * as app from './routes.jsx'
    mount(document.getElementById('root'), app)`,
    `\nexport const routerOptions = { staleTime: 1 }
    export function App({ router }) {
      const [user] = useState(Math.random)
      return <><i>{user}</i><Router router={router} context={{ user }} contextKey={user} /></>
    }`,
  ],
}

async function serve({ folder }) {
  const server = spawn(process.execPath, [VITE, '--host', '127.0.0.1', '--port', '0'], {
    cwd: folder,
    env: USERS_ENV,
  })
  const closed = once(server, 'close')
  let output = ''
  server.stdout.on('data', (text) => (output += text))
  await expect.poll(() => output, { timeout: 30_000 }).toMatch(/http:.*\d\//)
  return { origin: /(http:.*\d)\//.exec(output)[1], close: () => (server.kill(), closed) }
}

test.for(Object.keys(WAYS))(
  'under %s, edits to a loader, a page and the table show without a document load',
  { timeout: 180_000 },
  async (way, { visit }) => {
    const [main, more] = WAYS[way]
    const files = { ...FILES, 'src/main.jsx': main, 'src/routes.jsx': FILES['src/routes.jsx'] + more }
    const app = createApp(files, { packages: ['@vitejs/plugin-react'] })
    onTestFinished(app.remove)
    const page = await visit(serve(app))
    const shown = () => page.evaluate(() => `${document.title}; ${document.body.innerText}`)
    const shows = (text) => expect.poll(shown, { timeout: 30_000 }).toContain(text)
    function edit(name, before, after) {
      writeFiles(app.folder, { [name]: (files[name] = files[name].replace(before, after)) })
    }

    await page.goto('/', { timeout: 60_000 })
    await shows('page 1, own data 1')
    await page.fill('input', 'typed')
    const session = () => Promise.all([page.inputValue('input'), page.locator('i').allTextContents()])
    const first = await session()
    let documents = 0
    page.on('load', () => documents++)

    for (const [name, text] of [
      ['src/load.js', 'data'],
      ['src/page.jsx', 'page'],
      ['src/page.jsx', 'own data'],
      ['src/routes.jsx', 'title'],
      ['src/routes.jsx', 'layout'],
    ]) {
      edit(name, `${text} 1`, `${text} 2`)
      await shows(`${text} 2`)
    }
    expect([documents, await session()]).toEqual([0, first])

    // Nothing can swap the router's options.
    if (way !== 'mount') return
    edit('src/routes.jsx', 'staleTime: 1', 'staleTime: 2')
    await expect.poll(() => documents, { timeout: 30_000 }).toBe(1)
  },
)
