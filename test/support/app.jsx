import { act, fireEvent, render, screen } from '@testing-library/react'
import { createMemoryHistory, createRouter, Router } from 'pathpair'
import { StrictMode } from 'react'
import { vi } from 'vitest'

/** Renders a table in StrictMode, on memory history unless the options say otherwise. */
export function mount(routes, url = '/', { children, ...options } = {}) {
  const history = options.history ?? createMemoryHistory({ initialEntries: [url] })
  const onError = vi.fn()
  const router = createRouter({ routes, onError, ...options, history })
  const view = render(
    <StrictMode>
      <Router router={router}>{children}</Router>
    </StrictMode>,
  )
  const go = (...args) => act(() => router.navigate(...args))
  return {
    ...view,
    router,
    history,
    onError,
    go,
    url: () => history.location.pathname + history.location.search + history.location.hash,
  }
}

/** A component that shows a text. */
export const page = (text) => () => <h1>{text}</h1>

export const click = (text, init) => fireEvent.click(screen.getByText(text), init)

export const shown = () => document.querySelector('body > div').textContent

/** Lets promises and timers run for a while. */
export const settle = (ms = 0) => act(() => new Promise((done) => setTimeout(done, ms)))

/** A loader whose calls the test resolves by hand. */
export function manualLoader() {
  const calls = []
  const loader = (args) => new Promise((resolve, reject) => calls.push({ ...args, resolve, reject }))
  return Object.assign(loader, { calls })
}

/** React logs every error that a boundary catches. */
export const allowLoggedErrors = () => console.error.mockClear()

/** React 18 warns about layout effects in `renderToString`. They are used there only because jsdom has a document. */
export function allowLayoutEffectWarnings() {
  const others = console.error.mock.calls.filter(
    ([message]) => !String(message).includes('useLayoutEffect does nothing'),
  )
  console.error.mockClear()
  for (const call of others) console.error(...call)
}
