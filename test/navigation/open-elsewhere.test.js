import { redirect } from 'pathpair'
import { expect, onTestFinished, test, vi } from 'vitest'
import { openRouter } from '../support/headless.js'

const routes = (href) => ({ out: { path: '/out', guard: () => redirect.url(href, { external: true }) } })

test.for(['https://other.invalid//a?b=1#c', '/auth/start'])(
  'an external redirect to %s reaches a server and a browser as it is',
  (href) => {
    expect(openRouter(routes(href), '/app/out', { basename: '/app' }).router.state.redirect).toBe(href)

    const { go } = openRouter(routes(href), '/app', { basename: '/app' })
    const assign = vi.fn()
    vi.stubGlobal('window', { location: { assign } })
    onTestFinished(() => vi.unstubAllGlobals())
    go('out')
    expect(assign.mock.calls).toEqual([[href]])
  },
)
