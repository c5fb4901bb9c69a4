import { JSDOM } from 'jsdom'
import { createHashHistory, createMemoryHistory, createRouter } from 'pathpair'
import { afterEach, expect, test, vi } from 'vitest'
import { outcome } from '../support/cases.js'

afterEach(() => void vi.unstubAllGlobals())

const routes = { home: { path: '/' }, ticket: { path: '/ticket/:id' } }
const absoluteHref = (router) => router.href('ticket', { id: 4 }, { absolute: true })

function openWindow(url) {
  const { window } = new JSDOM('', { url })
  vi.stubGlobal('window', window)
  vi.stubGlobal('document', window.document)
  return window
}

test.for([
  'https://example.com:8080/index.html',
  'capacitor://localhost/index.html',
  'shell://bundle/index.html',
  'app://./index.html',
  'app://-/index.html',
  'file:///opt/app/index.html',
  'file://server/share/index.html',
])('a router starts at %s, and builds absolute hrefs there', (url) => {
  const window = openWindow(`${url}#/`)
  for (const origin of [undefined, window.location.origin]) {
    const router = createRouter({ routes, origin, history: createHashHistory({ window }) })
    expect(router.state.name).toBe('home')
    expect(absoluteHref(router)).toBe(`${url}#/ticket/4`)
    router.dispose()
  }
})

test('a window that came from nowhere has a router, but no absolute hrefs', () => {
  openWindow('about:blank')
  const router = createRouter({ routes, history: createMemoryHistory() })
  expect(outcome(() => absoluteHref(router))).toEqual({ error: 'BAD_ROUTE' })
})

test("an origin with a shell's own scheme gives absolute hrefs that navigate.url takes", () => {
  const router = createRouter({ routes, origin: 'capacitor://localhost', history: createMemoryHistory() })
  expect(absoluteHref(router)).toBe('capacitor://localhost/ticket/4')
  router.navigate.url(absoluteHref(router))
  expect(router.state.name).toBe('ticket')
  router.navigate.url('capacitor://localhost')
  expect(router.state.name).toBe('home')
  expect(outcome(() => router.navigate.url('capacitor://other/'))).toEqual({ error: 'UNSAFE_URL' })
})

test("a bad origin that is not the window's is still refused", () => {
  openWindow('https://example.com/')
  const start = () => createRouter({ routes, origin: 'example.com', history: createMemoryHistory() })
  expect(outcome(start)).toEqual({ error: 'BAD_ROUTE' })
})

test("a redirect to another host keeps a shell's scheme", () => {
  const replace = vi.fn()
  vi.stubGlobal('window', { location: { protocol: 'shell:', host: 'main', origin: 'null', replace } })
  createRouter({
    routes: { home: { path: '/', redirect: 'help' }, help: { host: 'help', path: '/start' } },
    history: createMemoryHistory(),
  })
  expect(replace.mock.calls).toEqual([['shell://help/start']])
})
