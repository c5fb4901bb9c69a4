import { act, render, screen } from '@testing-library/react'
import { createMemoryHistory, Link, Outlet, Router, useBlocker } from 'pathpair'
import { StrictMode, Suspense, useState } from 'react'
import { describe, expect, test } from 'vitest'
import { click, manualLoader, page, settle } from '../support/app.jsx'
import { createResource, visible } from '../support/own-router.jsx'

describe.each(['above the router', 'inside the page'])('while a boundary %s hides its tree', (where) => {
  function open({ isDirty = true, loader } = {}) {
    const resource = createResource()
    const app = { history: createMemoryHistory({ initialEntries: ['/out', '/form'] }) }
    function Widget() {
      const [isOpen, setOpen] = useState(false)
      app.hide = () => act(() => setOpen(true))
      return isOpen && resource.read('')
    }
    function Question() {
      const { blocked, proceed } = useBlocker(isDirty)
      return blocked && <button onClick={proceed}>leave</button>
    }
    function Form() {
      const [hasBlocker, setBlocker] = useState(true)
      app.removeBlocker = () => act(() => setBlocker(false))
      return (
        <p>
          Form{hasBlocker && <Question />}
          {where === 'inside the page' && <Widget />}
        </p>
      )
    }
    const routes = {
      form: { path: '/form', component: Form },
      out: { path: '/out', loader, component: page('Out') },
    }
    const { unmount } = render(
      <StrictMode>
        <Suspense>
          <Router routes={routes} history={app.history}>
            <Link to="out">go</Link>
            <Outlet />
          </Router>
          {where === 'above the router' && <Widget />}
        </Suspense>
      </StrictMode>,
    )
    return Object.assign(app, { unmount, reveal: () => resource.provide('') })
  }

  test.for([() => click('go'), ({ history }) => act(() => history.back())])(
    'a blocker still blocks (%#)',
    async (leave) => {
      const app = open()
      app.hide()
      leave(app)
      await app.reveal()
      expect([app.history.location.pathname, visible()]).toEqual(['/form', 'goFormleave'])
    },
  )

  test('an open question is still there afterwards', async () => {
    const app = open()
    click('go')
    app.hide()
    await app.reveal()
    click('leave')
    expect(visible()).toBe('goOut')
  })

  test('a navigation goes on', async () => {
    const loader = manualLoader()
    const app = open({ isDirty: false, loader })
    click('go')
    app.hide()
    await settle()
    await act(async () => loader.calls[0].resolve())
    await app.reveal()
    expect([visible(), loader.calls.length]).toEqual(['goOut', 1])
  })

  test('unmounting still ends the router', async () => {
    const loader = manualLoader()
    const app = open({ isDirty: false, loader })
    click('go')
    app.hide()
    app.unmount()
    await settle()
    expect([loader.calls[0].signal.aborted, document.querySelector('[aria-live]')]).toEqual([true, null])
  })

  test('a blocker that has been unmounted asks no more', () => {
    const app = open()
    click('go')
    app.removeBlocker()
    click('go')
    expect([visible(), screen.queryByText('leave')]).toEqual(['goOut', null])
  })
})
