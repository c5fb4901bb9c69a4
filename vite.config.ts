import { fileURLToPath } from 'node:url'
import react from '@vitejs/plugin-react'
import type { Plugin } from 'vite'
import { defaultExclude, defineConfig, type TestProjectConfiguration } from 'vitest/config'

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url))

// Loading jsdom takes longer than most files' tests. This pool loads it once, and gives each file a new context.
const inJsdom = { environment: 'jsdom', pool: 'vmForks', setupFiles: ['test/support/setup-dom.js'] }

const ENGINES = ['chromium', 'firefox', 'webkit']
const engines = process.env.ENGINE?.split(',') ?? ENGINES
if (engines.some((engine) => !ENGINES.includes(engine)))
  throw new Error(`ENGINE takes one or more of ${ENGINES.join(',')}.`)

/** The scenarios that `npm test` runs in Chromium: clicks, Back, scrolling, focus and typing. */
const SHORT_PASS = ['links', 'scrolling', 'title-and-focus', 'url-state']
const INSTALLS = 'test/package/install*.test.js'
/** Apps that are built with the Vite plugin, and opened in Chromium. */
const BUILDS = 'test/builds/*.test.js'
/** These start the command, many times over. */
const COMMAND = 'test/cli/{commands,import,import-app,load-module,slow-regexes,lock*,check*,moving*}.test.js'

function inNode(
  name: string,
  include: string,
  exclude: string[] = [],
  typescript = '7',
): TestProjectConfiguration {
  const globalSetup = 'test/support/build-package.js'
  return {
    extends: true,
    test: {
      name,
      include: [include],
      exclude: [...defaultExclude, ...exclude],
      globalSetup,
      provide: { typescript },
    },
  }
}

function inBrowser(name: string, engine: string, files: string): TestProjectConfiguration {
  return {
    extends: true,
    test: {
      name,
      include: [`test/browser/${files}.test.js`],
      exclude: engine === 'chromium' ? [] : ['test/browser/demo*.test.js'],
      provide: { engine },
      globalSetup: 'test/support/build-apps.js',
    },
  }
}

/** The plugin starts a process from its own files, so it is taken from the built package. Tests do without it. */
async function shipDemo(): Promise<Plugin> {
  const built = new URL('dist/vite/index.js', import.meta.url).href
  const { pathpair } = (await import(built)) as typeof import('pathpair/vite')
  const { PUBLIC_URLS } = await import('./demo/public-urls.js')
  // The build also checks pathpair.lock. After adding a route, run `node dist/cli/bin.js lock demo/app.tsx`.
  return pathpair({ app: 'demo/app.tsx', lint: 'error', prerender: PUBLIC_URLS })
}

export default defineConfig({
  plugins: [react(), !process.env.VITEST && shipDemo()],
  resolve: {
    alias: [
      { find: /^pathpair$/, replacement: here('src/index.ts') },
      { find: /^pathpair\/(\w+)$/, replacement: here('src/$1/index.ts') },
    ],
  },
  optimizeDeps: { entries: ['index.html'] },
  // dist holds the package, so the built demo goes elsewhere.
  build: { outDir: '.tmp/demo' },
  test: {
    testTimeout: 60_000,
    hookTimeout: 120_000,
    // The kind of file decides where a test runs: .test.js in Node, .test.jsx in jsdom on both Reacts.
    // Those in test/browser drive each engine in turn, or the ones named in ENGINE.
    projects: [
      inNode('node', 'test/**/*.test.js', ['test/browser/**', INSTALLS, BUILDS, COMMAND]),
      inNode('command', COMMAND),
      inNode('typescript-5', 'test/types/types.test.js', [], '5.9'),
      inNode('builds', BUILDS),
      inNode('installs', INSTALLS),
      { extends: true, test: { name: 'react-19', include: ['test/**/*.test.jsx'], ...inJsdom } },
      {
        extends: true,
        resolve: {
          alias: [
            {
              find: /^(react|react-dom|@testing-library\/react)(\/.*)?$/,
              replacement: here('test/react-18/node_modules/$1$2'),
            },
          ],
        },
        test: { name: 'react-18', include: ['test/**/*.test.jsx'], ...inJsdom },
      },
      inBrowser('short-pass', 'chromium', `{${SHORT_PASS}}`),
      ...engines.map((engine) => inBrowser(engine, engine, '*')),
    ],
  },
})
