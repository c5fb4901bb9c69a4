import { act, fireEvent } from '@testing-library/react'
import {
  Link,
  notFound,
  Outlet,
  redirect,
  text,
  useLoaderData,
  useModal,
  useNavigation,
  useParamState,
} from 'pathpair'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { page, shown } from '../support/app.jsx'
import { catchLeaving } from '../support/leaving.js'
import { mountWithProps } from '../support/own-router.jsx'
import { sleep, tick } from '../support/time.js'

beforeEach(() => void vi.useFakeTimers())

describe.each([false, true])('with transitions %s', (transitions) => {
  /** A list whose loader takes 100 ms, and gives `server.value` and the query. `server.fail` can make it throw. */
  async function open({ list, other, ...props } = {}) {
    const server = { value: 'old', loads: 0, otherLoads: 0 }
    async function loader({ params, context }) {
      const { value, fail } = server
      server.loads++
      await sleep(100)
      if (fail) throw fail()
      return value + (params.q ?? '') + (context?.company ?? '')
    }
    function List() {
      const [{ q = '' }, set] = useParamState('list')
      return (
        <>
          {useLoaderData('list')}
          <input value={q} onChange={(event) => set({ q: event.target.value })} />
          <Link hash="end" aria-label="end" />
        </>
      )
    }
    const Status = () => [useNavigation().reloadError && '(failed)', useModal() && '']
    const routes = {
      list: { path: '/', query: { q: text }, loader, component: List, ...list },
      other: {
        path: '/other',
        loader: () => (server.otherLoads++, sleep(400)),
        component: page('Other'),
        ...other,
      },
    }
    const children = [<Outlet key="page" />, <Status key="status" />]
    const app = mountWithProps(routes, '/', {
      transitions,
      children,
      errorComponent: page('Error'),
      ...props,
    })
    await tick(100)
    const field = document.querySelector('input')
    return Object.assign(app, {
      server,
      field,
      reload: (name) => act(() => void app.router.reload(name)),
      goOffline: () => (server.fail = () => new Error('offline')),
      comeOnline() {
        Object.assign(server, { fail: undefined, value: 'new' })
        act(() => void window.dispatchEvent(new Event('online')))
      },
    })
  }

  test('a reload that fails unmounts nothing, is reported once, and is tried again when the browser is online', async () => {
    const app = await open()
    app.goOffline()
    app.reload()
    await tick(5000)
    expect([shown(), app.router.state.status, app.server.loads, app.onError.mock.calls.length]).toEqual([
      'old(failed)',
      'ok',
      2,
      1,
    ])
    app.comeOnline()
    await tick(100)
    expect([shown(), app.field.isConnected]).toEqual(['new', true])
  })

  test('nor does a guard that fails in it', async () => {
    const guard = vi.fn()
    const app = await open({ list: { guard } })
    guard.mockRejectedValueOnce(new Error('offline'))
    await act(() => app.router.reload())
    expect([shown(), app.field.isConnected]).toEqual(['old(failed)', true])
  })

  test('the data stays stale: a link to a fragment loads it, and keeps the page if that fails too', async () => {
    const app = await open()
    app.goOffline()
    app.reload()
    await tick(100)
    fireEvent.click(document.links[0])
    await tick(100)
    expect([shown(), app.url(), app.server.loads, app.field.isConnected]).toEqual([
      'old(failed)',
      '/#end',
      3,
      true,
    ])
    Object.assign(app.server, { fail: undefined, value: 'new' })
    await app.move(-1)
    await tick(100)
    expect(shown()).toBe('new')
  })

  test.for([
    ['notFound()', notFound, 'Page not found'],
    ['a redirect', () => redirect('other'), 'Other'],
  ])('%s still takes over', async ([, fail, wanted]) => {
    const app = await open()
    app.server.fail = fail
    app.reload()
    await tick(1000)
    expect([shown(), app.history.index]).toEqual([wanted, 0])
  })

  test('but not from a navigation that the visitor has started', async () => {
    const app = await open()
    app.server.fail = notFound
    app.reload()
    await app.go('other')
    await tick(200)
    expect(shown()).toBe('old')
    await tick(200)
    expect(shown()).toBe('Other')
  })

  test('a typed change that fails stays in its field, and is sent again with the next reload', async () => {
    const app = await open()
    app.goOffline()
    fireEvent.change(app.field, { target: { value: 'hat' } })
    await tick(5000)
    expect([shown(), app.field.value, app.url(), app.history.index]).toEqual(['old(failed)', 'hat', '/', 0])
    app.comeOnline()
    await tick(1000)
    expect([shown(), app.field.value, app.url(), app.field.isConnected]).toEqual([
      'newhat',
      'hat',
      '/?q=hat',
      true,
    ])
  })

  test.for([true, false])('it is not lost to a modal, or to a link and Back (modal: %s)', async (modal) => {
    const app = await open()
    app.goOffline()
    fireEvent.change(app.field, { target: { value: 'hat' } })
    await tick(1000)
    app.server.fail = undefined
    await app.go('other', {}, { modal })
    await tick(1000)
    await app.move(-1)
    await tick(1000)
    expect([shown(), app.url()]).toEqual(['oldhat', '/?q=hat'])
  })

  test('a link to other params that fails shows the error view', async () => {
    const app = await open()
    app.goOffline()
    await app.go('list', { q: 'hat' })
    await tick(100)
    expect(shown()).toBe('Error')
  })

  test('a refresh for staleTime that fails keeps the page, and is not repeated', async () => {
    const app = await open({ list: { staleTime: 0 }, other: { loader: undefined } })
    await app.go('other')
    app.goOffline()
    await app.move(-1)
    await tick(5000)
    expect([shown(), app.server.loads]).toEqual(['old(failed)', 2])
  })

  test.for([
    [{ contextKey: 'ann' }, 'oldacme(failed)'],
    [{}, 'Error'],
  ])('after a change of context, with %j, a failure shows %s', async ([props, wanted]) => {
    const app = await open({ ...props, context: { company: 'acme' } })
    app.goOffline()
    await act(async () => app.setProps({ context: { company: 'beta' } }))
    await tick(1000)
    expect(shown()).toBe(wanted)
  })

  test('reloads that are asked for while one runs share the next, and each waits for its own', async () => {
    const app = await open()
    app.reload()
    app.server.value = 'new'
    const ends = []
    for (let count = 0; count < 30; count++)
      act(() => void app.router.reload().then(() => ends.push(app.server.loads)))
    await tick(100)
    expect(ends).toEqual([])
    await tick(100)
    expect([shown(), app.server.loads, ends.length]).toEqual(['new', 3, 30])
  })

  test('reloads that keep coming hold a navigation up by one load, and its page then loads again', async () => {
    const app = await open()
    await app.go('other')
    for (let count = 0; count < 5; count++) {
      await tick(100)
      app.reload()
    }
    expect([shown(), app.server.otherLoads, app.server.loads]).toEqual(['Other', 3, 1])
    await tick(1000)
    expect(app.router.state.pending).toBe(null)
  })

  test.for([
    ['never ends', { loader: () => new Promise(() => {}) }],
    ['ends in a download', { guard: () => redirect.url('/files/7.pdf', { external: true }) }],
  ])('a navigation that %s cancels no reload', async ([, other]) => {
    catchLeaving()
    const app = await open({ other })
    app.server.value = 'new'
    app.reload()
    await app.go('other')
    await tick(100)
    expect([shown(), app.server.loads]).toEqual(['new', 2])
  })

  test("a document that comes back from the browser's cache runs its guards and loaders again", async () => {
    let hasSession = true
    const app = await open({ list: { guard: () => (hasSession ? undefined : redirect('other')) } })
    const restore = () =>
      act(() => void window.dispatchEvent(new PageTransitionEvent('pageshow', { persisted: true })))
    app.server.value = 'new'
    restore()
    await tick(100)
    expect([shown(), app.field.isConnected]).toEqual(['new', true])
    hasSession = false
    restore()
    await tick(1000)
    expect(shown()).toBe('Other')
  })
})
