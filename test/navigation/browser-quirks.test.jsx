import { act } from '@testing-library/react'
import { createBrowserHistory, useBlocker } from 'pathpair'
import { expect, test, vi } from 'vitest'
import { click, mount, page, settle, shown } from '../support/app.jsx'
import { catchLeaving } from '../support/leaving.js'

const routes = {
  home: { path: '/', component: page('Home') },
  next: { path: '/next', component: page('Next') },
}

test('an import that resolves with nothing, as after preventDefault() on vite:preloadError, is tried again', async () => {
  const lazy = vi
    .fn()
    .mockResolvedValueOnce(undefined)
    .mockResolvedValue({ default: page('About') })
  mount({ about: { path: '/', lazy } })
  await settle()
  click('Try again')
  await settle()
  expect(shown()).toBe('About')
})

test.for([[{ open() {} }], [['Home', 'Shop']], ['menu'], [document.createElement('nav')]])(
  "a page's own `var navigation` is not taken for the Navigation API (%#)",
  ([navigation]) => {
    vi.stubGlobal('navigation', navigation)
    const app = mount(routes, '', { history: createBrowserHistory() })
    app.go('next')
    expect([shown(), location.pathname]).toEqual(['Next', '/next'])
  },
)

/** Has the browser refuse each write for which `errorFor` gives the name of an error. */
function refuseWrites(errorFor) {
  for (const method of ['pushState', 'replaceState']) {
    const write = history[method].bind(history)
    vi.spyOn(history, method).mockImplementation((state, ...rest) => {
      if (errorFor(state)) throw new DOMException('Refused', errorFor(state))
      write(state, ...rest)
    })
  }
}

test.for([true, false])(
  'a state that the browser will not store is reported and left out, with replace %s',
  async (replace) => {
    const opened = catchLeaving()
    const app = mount(routes, '', { history: createBrowserHistory() })
    refuseWrites((state) => state?.usr?.isHuge && 'DataCloneError')
    app.go('next', {}, { replace, state: { isHuge: true } })
    await settle()
    expect([shown(), location.pathname, history.state.idx, opened.mock.calls]).toEqual([
      'Next',
      '/next',
      replace ? 0 : 1,
      [],
    ])
    expect(app.onError.mock.calls.map(([{ name }]) => name)).toEqual(['DataCloneError'])
  },
)

test('a write that is refused for longer than any rate limit is reported once', async () => {
  vi.useFakeTimers()
  const app = mount(routes, '', { history: createBrowserHistory() })
  refuseWrites(() => 'SecurityError')
  app.go('next', {}, { replace: true })
  await act(() => vi.advanceTimersByTimeAsync(30_000))
  expect(app.onError).not.toHaveBeenCalled()
  await act(() => vi.advanceTimersByTimeAsync(120_000))
  expect([app.onError.mock.calls.length, vi.getTimerCount()]).toEqual([1, 0])
})

test("a memory history that starts at a request's full URL opens that URL's route", () => {
  const app = mount({ ...routes, cms: { path: '/*slug' } }, 'https://example.com:8443/next?a=1')
  expect([app.router.state.name, app.router.state.url]).toEqual(['next', '/next?a=1'])
  // `history` itself warns of the URL.
  console.warn.mockClear()
})

test('the unload prompt also sets returnValue, which Chrome before 119 needs', () => {
  const Form = () => void useBlocker(true)
  mount({ form: { path: '/', component: Form } })
  const event = new Event('beforeunload', { cancelable: true })
  Object.defineProperty(event, 'returnValue', { value: '', writable: true })
  window.dispatchEvent(event)
  expect([event.defaultPrevented, event.returnValue]).toEqual([true, true])
})
