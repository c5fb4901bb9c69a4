import { act } from '@testing-library/react'
import {
  Link,
  notFound,
  Outlet,
  redirect,
  text,
  useBlocker,
  useLoaderData,
  useModal,
  useParamState,
} from 'pathpair'
import { useState } from 'react'
import { describe, expect, test, vi } from 'vitest'
import { click, manualLoader, page, shown } from '../support/app.jsx'
import { mountWithProps } from '../support/own-router.jsx'

describe.each([false, true])('with transitions %s', (transitions) => {
  function open(url = '/', { photo, hasHost = true, children, ...props } = {}) {
    let version = 0
    const handles = {}
    function Feed() {
      const [likes, setLikes] = useState(0)
      return (
        <p onClick={() => setLikes(likes + 1)} data-testid="feed">
          Feed {useLoaderData('site/feed')}/{likes}
          <Link to="site/photo" params={{ id: 1 }} modal onClick={(event) => event.stopPropagation()} />
        </p>
      )
    }
    function Photo() {
      const [{ id, tab = '' }, set] = useParamState('site/photo')
      Object.assign(handles, { set, inner: useModal() })
      return (
        <>
          {`Photo ${id}${tab}`}
          <Link params={{ id: 9 }} data-testid="last" />
        </>
      )
    }
    function Host() {
      const modal = useModal()
      handles.close = modal?.close
      return modal && <dialog open>[{modal.element}]</dialog>
    }
    const routes = {
      site: {
        component: () => (
          <>
            (<Outlet />)
          </>
        ),
        children: {
          feed: { path: '/', title: 'Feed', loader: () => ++version, component: Feed },
          photo: { path: '/photo/:id', query: { tab: text }, title: 'Photo', component: Photo, ...photo },
          login: { path: '/login', component: page('Login') },
        },
      },
    }
    const shell = (
      <>
        <Outlet />
        {hasHost && <Host />}
        {children}
      </>
    )
    return Object.assign(mountWithProps(routes, url, { transitions, children: shell, ...props }), { handles })
  }
  const openPhoto = () => act(async () => document.links[0].click())

  test('the page stays below it, Back closes it and Forward opens it again', async () => {
    const app = open()
    act(() => document.querySelector('p').click())
    const snapshot = () => [shown(), app.url(), document.title, app.router.state.name]
    await openPhoto()
    const opened = ['(Feed 1/1)[Photo 1]', '/photo/1', 'Photo', 'site/photo']
    expect(snapshot()).toEqual(opened)
    await app.move(-1)
    expect(snapshot()).toEqual(['(Feed 1/1)', '/', 'Feed', 'site/feed'])
    await app.move(1)
    expect(snapshot()).toEqual(opened)
  })

  test('a shared URL, a missing host and modal: false each show the full page', async () => {
    const shared = open('/photo/1')
    expect([shown(), shared.handles.inner]).toEqual(['(Photo 1)', null])
    shared.unmount()
    document.body.replaceChildren()
    const hostless = open('/', { hasHost: false })
    await openPhoto()
    expect(shown()).toBe('(Photo 1)')
    hostless.unmount()
    document.body.replaceChildren()
    const app = open()
    await openPhoto()
    await app.go('site/photo', { id: 1 }, { modal: false })
    expect(shown()).toBe('(Photo 1)')
  })

  test('a change of its query and another modal stay over the page, and close returns past them all', async () => {
    const app = open()
    await openPhoto()
    act(() => app.handles.set({ tab: 'x' }))
    expect(shown()).toBe('(Feed 1/0)[Photo 1x]')
    await app.go('site/photo', { id: 2 }, { modal: true })
    expect(shown()).toBe('(Feed 1/0)[Photo 2]')
    act(() => {
      app.handles.inner.close()
      app.handles.close()
    })
    expect([shown(), app.history.index]).toEqual(['(Feed 1/0)', 0])
  })

  test('a change of its own path params stays over the page, by a link or by the setter', async () => {
    const app = open()
    await openPhoto()
    act(() => app.handles.set({ id: 2 }))
    expect(shown()).toBe('(Feed 1/0)[Photo 2]')
    await act(async () => document.querySelector('[data-testid=last]').click())
    expect(shown()).toBe('(Feed 1/0)[Photo 9]')
    act(() => app.handles.set({ id: 3 }, { modal: false }))
    expect(shown()).toBe('(Photo 3)')
  })

  test('one that replaced its entry closes too', async () => {
    const app = open()
    await app.go('site/photo', { id: 1 }, { modal: true, replace: true })
    act(() => app.handles.close())
    expect([shown(), app.url()]).toEqual(['(Feed 1/0)', '/'])
  })

  test('it opens after its loader, with no pending view in place of the page', async () => {
    vi.useFakeTimers()
    const loader = manualLoader()
    open('/', { photo: { loader }, pendingComponent: () => 'wait' })
    await openPhoto()
    await act(() => vi.advanceTimersByTimeAsync(1000))
    expect(shown()).toBe('(Feed 1/0)')
    await act(async () => loader.calls[0].resolve())
    expect(shown()).toBe('(Feed 1/0)[Photo 1]')
  })

  test.for([
    [() => redirect('site/login'), '(Login)'],
    [() => notFound(), '(Feed 1/0)[Page not found]'],
  ])("its guard's refusal shows where it belongs (%#)", async ([guard, wanted]) => {
    open('/', { photo: { guard } })
    await openPhoto()
    expect(shown()).toBe(wanted)
  })

  test('a reload and a new contextKey load the page below as well', async () => {
    const app = open('/', { contextKey: 1 })
    await openPhoto()
    await act(() => app.router.reload())
    expect(shown()).toBe('(Feed 2/0)[Photo 1]')
    app.setProps({ contextKey: 2 })
    expect(shown()).toBe('(Feed 3/0)[Photo 1]')
  })

  test('a blocker can keep it open, and be asked again', async () => {
    function Dialog() {
      const { blocked, stay, proceed } = useBlocker(({ from }) => from.name === 'site/photo')
      return (
        blocked && (
          <>
            <button onClick={stay}>stay</button>
            <button onClick={proceed}>leave</button>
          </>
        )
      )
    }
    const app = open('/', { photo: { component: Dialog } })
    await openPhoto()
    for (const answer of ['stay', 'leave']) {
      act(() => app.handles.close())
      expect(app.url()).toBe('/photo/1')
      click(answer)
    }
    expect(shown()).toBe('(Feed 1/0)')
  })
})
