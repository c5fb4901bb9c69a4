// Each file in apps/ is an app of its own.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import base from '../../vite.config.ts'

const apps = join(import.meta.dirname, 'apps')

export default {
  plugins: base.plugins,
  resolve: base.resolve,
  build: {
    // So that the stack of an uncaught error can be read.
    minify: false,
    rolldownOptions: {
      input: readdirSync(apps)
        .filter((name) => name.endsWith('.jsx'))
        .map((name) => join(apps, name)),
      output: { entryFileNames: 'assets/[name].js' },
    },
  },
}
