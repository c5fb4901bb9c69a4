// The process that runs the app's code. The plugin starts one to build and read the table, and another to prerender.
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { findVite } from '../../cli/load/load-module.js'
import { buildForNode, ENTRY_FILE } from '../../cli/load/server-build.js'
import type { RouteTable } from '../../core/definition.js'
import { RouteError } from '../../core/errors.js'
import { keepFullMessages } from '../../core/messages/message.js'
import { isObject, type Params } from '../../core/values.js'
import type { AppModule } from '../../dom/app.js'
import { describeError } from './describe-error.js'
import { watchImports } from './imports.js'
import type { Call, Jobs, Reply, Setup } from './messages.js'
import type * as Renderer from './render.js'

function jobsFor(setup: Setup): Jobs {
  const imports = watchImports()
  let render: Renderer.Render | undefined

  function importBuilt(): Promise<{ app: Params } & typeof Renderer> {
    // So that an error names the app's own file.
    process.setSourceMapsEnabled(true)
    return import(pathToFileURL(join(setup.outDir, ENTRY_FILE)).href)
  }

  async function loadApp(): Promise<AppModule> {
    const { app } = await importBuilt()
    const routes = (app.routes ?? app.default) as RouteTable
    if (!isObject(routes))
      throw new RouteError('BAD_ROUTE', `${setup.app} exports no table named "routes". Export it.`)
    const { App, routerOptions } = app as Partial<AppModule>
    // In a browser the origin is the window's.
    const origin = routerOptions?.origin ?? (setup.site && new URL(setup.site).origin)
    return { routes, App, routerOptions: { ...routerOptions, origin } }
  }

  return {
    build: async (build) => buildForNode((await findVite(setup.app))!, build),
    inspect: async () => (await import('./inspect.js')).inspect(loadApp, imports, setup),
    async render(url) {
      render ??= (await importBuilt()).createRenderer(await loadApp())
      const [rendered, modules] = await imports.usedBy(() => render!(url))
      return { ...rendered, modules }
    },
  }
}

keepFullMessages()
process.once('message', (setup: Setup) => {
  const jobs = jobsFor(setup)
  process.on('message', async ({ name, args }: Call) => {
    const reply: Reply = await jobs[name](...(args as [never])).then(
      (result) => ({ result }),
      (error) => ({ problem: describeError(error) }),
    )
    process.send!(reply)
  })
})
// The build was stopped.
process.on('disconnect', () => process.exit())
// As in a browser, what the app throws in a timer or a stray promise stops nothing else.
process.on('uncaughtException', (error) =>
  console.error(`pathpair: Uncaught in the app: ${describeError(error)}`),
)
