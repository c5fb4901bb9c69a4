import { act, render, screen } from '@testing-library/react'
import { createMemoryHistory, createRouter, Link, Outlet, Router } from 'pathpair'
import { expect, onTestFinished, test } from 'vitest'
import { click, mount, page, settle } from '../support/app.jsx'
import { mountWithProps } from '../support/own-router.jsx'

const restore = () =>
  act(() => window.dispatchEvent(new PageTransitionEvent('pageshow', { persisted: true })))

test("a document that comes back from the browser's cache drops the navigation that left it", () => {
  const routes = { home: { path: '/' }, away: { path: '/away', guard: () => new Promise(() => {}) } }
  const { router, go } = mount(routes, '/')
  const own = createRouter({ routes })
  onTestFinished(own.dispose)
  own.navigate('away')
  go('away')
  restore()
  // A memory history is no part of the document's.
  expect([own.state.pending, router.state.pending.name]).toEqual([null, 'away'])
})

test('a first page that was frozen while it loaded is loaded again', () => {
  let calls = 0
  const router = createRouter({
    routes: { home: { path: '/', loader: () => calls++ || new Promise(() => {}) } },
  })
  onTestFinished(router.dispose)
  restore()
  expect(router.state.status).toBe('ok')
})

test.for([
  [{}, 'Notes'],
  [{ focus: false }, ''],
  [{ scroll: false }, ''],
])('a link with %j to a fragment of this page gives the focus to "%s"', ([props, focused]) => {
  const Doc = () => (
    <>
      <Link hash="notes" {...props}>
        go
      </Link>
      <p id="notes">Notes</p>
    </>
  )
  mount({ doc: { path: '/', component: Doc } })
  click('go')
  expect(document.activeElement.id && document.activeElement.textContent).toBe(focused)
})

test("an app in a shadow root focuses its own heading, not the document's", async () => {
  const host = document.body.appendChild(document.createElement('main'))
  onTestFinished(() => host.remove())
  host.innerHTML = '<h1>Host</h1><div></div>'
  const shadow = host.lastChild.attachShadow({ mode: 'closed' })
  const router = createRouter({
    routes: { home: { path: '/' }, b: { path: '/b', component: page('B') } },
    history: createMemoryHistory(),
  })
  render(
    <Router router={router}>
      <Outlet />
    </Router>,
    { container: shadow },
  )
  act(() => router.navigate('b'))
  await settle()
  expect(shadow.activeElement.textContent).toBe('B')
})

test.for([false, true])(
  'a link that is clicked while the first page loads moves the focus, with transitions %s',
  async (transitions) => {
    const routes = {
      first: { path: '/', loader: () => new Promise(() => {}) },
      next: { path: '/next', component: () => <h1>Next</h1> },
    }
    const children = [
      <Link key="link" to="next">
        Go
      </Link>,
      <Outlet key="page" />,
    ]
    mountWithProps(routes, '/', { transitions, children })
    await settle()
    click('Go')
    await settle()
    expect(document.activeElement).toBe(screen.getByText('Next'))
  },
)
