import { act, render } from '@testing-library/react'
import { createMemoryHistory, Outlet, Router, useRouter } from 'pathpair'
import { StrictMode, useEffect } from 'react'
import { vi } from 'vitest'

/** Renders `<Router routes>` in StrictMode on memory history, with any of its props. */
export function mountWithProps(routes, url = '/', { children = <Outlet />, ...first } = {}) {
  const history = first.history ?? createMemoryHistory({ initialEntries: [url] })
  const app = { history, onError: vi.fn() }
  function Probe() {
    const router = useRouter()
    useEffect(() => void (app.router = router))
  }
  const tree = ({ children: inside = children, ...props } = {}) => (
    <StrictMode>
      <Router routes={routes} history={history} onError={app.onError} {...first} {...props}>
        <Probe />
        {inside}
      </Router>
    </StrictMode>
  )
  const view = render(tree())
  return Object.assign(app, {
    unmount: view.unmount,
    setProps: (props) => view.rerender(tree(props)),
    go: (...args) => act(async () => app.router.navigate(...args)),
    move: (delta) => act(async () => app.router.navigate.go(delta)),
    url: () => history.location.pathname + history.location.search + history.location.hash,
  })
}

/** Values that suspend whoever reads them, until the test provides them. */
export function createResource() {
  const entries = new Map()
  function entryOf(key) {
    if (!entries.has(key)) {
      const entry = {}
      entry.promise = new Promise((resolve) => (entry.resolve = resolve))
      entries.set(key, entry)
    }
    return entries.get(key)
  }
  return {
    read(key) {
      if (!entryOf(key).isReady) throw entryOf(key).promise
      return key
    },
    provide: (key) =>
      act(async () => {
        entryOf(key).isReady = true
        entryOf(key).resolve()
      }),
  }
}

/** The text that Suspense has not hidden. */
export function visible(node = document.querySelector('body > div')) {
  if (node.nodeType === Node.TEXT_NODE) return node.data
  return node.style?.display === 'none' ? '' : [...node.childNodes].map((child) => visible(child)).join('')
}
