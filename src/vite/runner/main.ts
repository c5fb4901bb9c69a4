// The process that runs the app's code. The plugin starts one to read the table, and another to prerender.
import { keepFullMessages } from '../../core/messages/message.js'
import { describeError } from './describe-error.js'
import { inspect } from './inspect.js'
import { STILL_LOADING, type Call, type Jobs, type Reply } from './messages.js'
import { openApp, type Setup } from './open-app.js'
import type { Render } from './render.js'

function jobsFor(setup: Setup): Jobs {
  const opening = openApp(setup, () => process.send!(STILL_LOADING))
  let render: Render | undefined
  return {
    inspect: async () => inspect(await opening, setup),
    async render(url) {
      const app = await opening
      render ??= (await app.renderer()).createRenderer(await app.load())
      const [rendered, modules] = await app.imports.usedBy(() => render!(url))
      return { ...rendered, modules }
    },
  }
}

keepFullMessages()
process.once('message', (setup: Setup) => {
  const jobs = jobsFor(setup)
  process.on('message', async ({ name, args }: Call) => {
    const reply: Reply = await jobs[name](...(args as [string])).then(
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
