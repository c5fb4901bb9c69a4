import { fileURLToPath } from 'node:url'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'vitest/config'

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url))

const inJsdom = { environment: 'jsdom', setupFiles: ['test/support/setup-dom.js'] }

export default defineConfig({
  plugins: [react()],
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
    projects: [
      {
        extends: true,
        test: { name: 'node', include: ['test/**/*.test.js'], globalSetup: 'test/support/build-package.js' },
      },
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
    ],
  },
})
