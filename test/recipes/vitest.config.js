import { fileURLToPath } from 'node:url'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'vitest/config'

const here = (path) => fileURLToPath(new URL(path, import.meta.url))

// The files end in .recipe.js(x), so that the root's projects, which lack these packages, leave them alone.
export default defineConfig({
  root: here('../..'),
  plugins: [react()],
  resolve: {
    alias: [
      { find: /^pathpair$/, replacement: here('../../src/index.ts') },
      { find: /^pathpair\/(\w+)$/, replacement: here('../../src/$1/index.ts') },
    ],
  },
  test: {
    testTimeout: 60_000,
    // The recipes are compiled against the declarations that are shipped.
    globalSetup: 'test/support/build-package.js',
    projects: [
      {
        extends: true,
        test: {
          name: 'jsdom',
          include: ['test/recipes/*.recipe.jsx'],
          environment: 'jsdom',
          setupFiles: [here('../support/setup-dom.js')],
        },
      },
      { extends: true, test: { name: 'chromium', include: ['test/recipes/*.recipe.js'] } },
    ],
  },
})
