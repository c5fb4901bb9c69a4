// "Select all, archive": each row has its own useAction, and the server's answers come one task apart.
import { createRoot } from 'react-dom/client'

const LOADER_MS = 20

function nextTask() {
  return new Promise((done) => {
    const { port1, port2 } = new MessageChannel()
    port1.onmessage = done
    port2.postMessage(null)
  })
}

async function until(isDone) {
  while (!isDone()) await new Promise((done) => setTimeout(done))
}

export function start({ createMemoryHistory, Router, useAction, useLoaderData }) {
  async function measure(count) {
    const archived = new Set()
    const replies = []
    let loads = 0

    async function loader() {
      loads++
      const seen = new Set(archived)
      await new Promise((done) => setTimeout(done, LOADER_MS))
      return seen
    }
    async function archive(id) {
      await new Promise((reply) => replies.push(reply))
      archived.add(id)
    }
    function Row({ id, isArchived }) {
      const [save, { pending }] = useAction(archive)
      return (
        <button className={isArchived && !pending ? 'done' : undefined} onClick={() => save(id)}>
          {pending ? 'Saving' : id}
        </button>
      )
    }
    function List() {
      const seen = useLoaderData('list')
      return Array.from({ length: count }, (_, id) => <Row key={id} id={id} isArchived={seen.has(id)} />)
    }

    const element = document.getElementById('root')
    const root = createRoot(element)
    root.render(
      <Router routes={{ list: { path: '/', loader, component: List } }} history={createMemoryHistory()} />,
    )
    await until(() => element.querySelectorAll('button').length === count)

    const begin = performance.now()
    for (const button of element.querySelectorAll('button')) button.click()
    await until(() => replies.length === count)
    for (const reply of replies) {
      await nextTask()
      reply()
    }
    await until(() => element.querySelectorAll('.done').length === count)
    const time = performance.now() - begin
    root.unmount()
    return { time, loads: loads - 1 }
  }

  window.measure = async (counts) => {
    const results = []
    for (const count of counts) results.push(await measure(count))
    return results
  }
}
