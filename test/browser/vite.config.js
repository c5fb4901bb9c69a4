// Each file in apps/ is an app of its own.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import base from '../../vite.config.ts'
import { examplesOf } from '../support/doc-examples.js'

const apps = join(import.meta.dirname, 'apps')

/** Lets an app import a named example from the manual, as `manual:docs/hosting.md/help-widget.tsx`. */
const manual = {
  name: 'manual',
  resolveId: (id) => (id.startsWith('manual:') ? join(apps, id) : null),
  load(id) {
    const [, page, name] = /manual:(.+\.md)\/(.+)/.exec(id) ?? []
    return page ? examplesOf(page)[name] : null
  },
}

export default {
  plugins: [manual, ...base.plugins],
  resolve: base.resolve,
  build: {
    // So that the stack of an uncaught error can be read.
    minify: false,
    rolldownOptions: {
      input: readdirSync(apps)
        .filter((name) => name.endsWith('.jsx'))
        .map((name) => join(apps, name))
        // Only an entry keeps its side effects, since the package says that it has none.
        .concat(join(apps, '../../../demo/main.tsx')),
      output: { entryFileNames: 'assets/[name].js' },
    },
  },
}
