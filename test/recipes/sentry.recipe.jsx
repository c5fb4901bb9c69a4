import * as Sentry from '@sentry/react'
import { render, waitFor } from '@testing-library/react'
import { expect, onTestFinished, test, vi } from 'vitest'
import { prepareRecipe } from './recipe.js'

const { App } = await import(`${prepareRecipe('docs/recipes.md', 'monitored.tsx')}/monitored.tsx`)

/** Starts Sentry with a transport that sends nothing, and gives the events that it is handed. */
function startSentry() {
  const events = []
  const send = async ([, items]) => {
    for (const [{ type }, event] of items) if (type === 'event') events.push(event)
    return {}
  }
  Sentry.init({
    dsn: 'http://key@127.0.0.1/1',
    defaultIntegrations: false,
    transport: () => ({ send, flush: async () => true }),
  })
  onTestFinished(() => Sentry.close())
  return events
}

test("a loader's error reaches Sentry with its source, its route and the pages before it", async () => {
  const events = startSentry()
  vi.stubGlobal('fetch', async () => new Response('', { status: 500 }))
  for (const url of ['/order/7', '/nowhere', '/orders']) {
    history.replaceState(null, '', url)
    const { unmount } = render(<App />)
    await waitFor(() => expect(events).toHaveLength(url === '/orders' ? 1 : 0))
    unmount()
  }
  const [{ exception, tags, breadcrumbs }] = events
  expect(exception.values[0].value).toBe('The server answered 500.')
  expect(tags).toEqual({ source: 'loader', route: 'orders' })
  expect(breadcrumbs.slice(0, 2).map(({ message }) => message)).toEqual([
    '/order/:id: ok',
    'no route: not-found',
  ])
  expect(console.error).toHaveBeenCalledOnce()
  console.error.mockClear()
})
