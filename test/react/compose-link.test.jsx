import { act, fireEvent, render, screen } from '@testing-library/react'
import { createLink, Link, Outlet, useIsActive, useLinkProps, useModal, useRouteParams } from 'pathpair'
import { createRef, forwardRef, Profiler, Suspense, useState } from 'react'
import { describe, expect, test, vi } from 'vitest'
import { allowLoggedErrors, click, mount, page, shown } from '../support/app.jsx'
import { createResource, mountWithProps } from '../support/own-router.jsx'

const routes = {
  home: { path: '/', component: page('Home') },
  user: { path: '/user/:id', component: page('User'), children: { edit: { path: 'edit' } } },
  slow: { path: '/slow', loader: () => new Promise(() => {}) },
}
const anchor = () => screen.getByText('go')
const codes = ({ onError }) => onError.mock.calls.map(([error]) => error.code)

const Created = createLink(forwardRef((props, ref) => <a {...props} ref={ref} />))
const Hooked = forwardRef((props, ref) => <a {...useLinkProps({ ...props, ref })} />)

/** Stands in for `IntersectionObserver`, which jsdom lacks. Gives the way to scroll all that is watched into view. */
function stubViewport() {
  const watching = new Set()
  vi.stubGlobal('IntersectionObserver', function (callback) {
    return { observe: () => watching.add(callback), disconnect: () => watching.delete(callback) }
  })
  return () => act(() => Array.from(watching).forEach((callback) => callback([{ isIntersecting: true }])))
}

describe.each([
  ['<Link>', Link],
  ['createLink', Created],
  ['useLinkProps', Hooked],
])('%s', (_, Any) => {
  test('passes on its ref and other props, and none of its own', () => {
    const ref = createRef()
    const own = {
      query: { a: 1 },
      hash: 'h',
      state: 1,
      replace: true,
      scroll: false,
      focus: false,
      modal: true,
    }
    mount(routes, '/', {
      children: (
        <Any ref={ref} to="user" params={{ id: 1 }} {...own} preload="intent" className="c">
          go
        </Any>
      ),
    })
    expect(ref.current.outerHTML).toBe('<a class="c" href="/user/1?a=1#h">go</a>')
  })

  test('navigates after its own onClick, and shows its state', () => {
    const onClick = vi.fn()
    const app = mount(routes, '/', {
      children: (
        <>
          <Any to="user" params={{ id: 1 }} onClick={onClick}>
            go
          </Any>
          <Any to="slow">slow</Any>
        </>
      ),
    })
    click('go')
    click('slow')
    expect([app.url(), onClick.mock.calls.length, app.container.innerHTML]).toEqual([
      '/user/1',
      1,
      '<a href="/user/1" aria-current="page" data-active="">go</a><a href="/slow" data-pending="">slow</a>',
    ])
  })

  test("leaves the caller's own marks alone", () => {
    const app = mount(routes, '/', {
      children: (
        <Any to="user" params={{ id: 1 }} data-active="true">
          go
        </Any>
      ),
    })
    click('go')
    expect(anchor().dataset.active).toBe('true')
    app.go('home')
    expect(anchor().dataset.active).toBe('true')
  })

  test('has no href if it cannot be built, and is reported once', () => {
    const app = mount(routes, '/', { children: <Any to="user">go</Any> })
    app.go('user', { id: 1 })
    expect([anchor().outerHTML, codes(app)]).toEqual(['<a>go</a>', ['MISSING_PARAM']])
  })

  test('opens a modal', () => {
    const Dialog = () => useModal()?.element
    const app = mount(routes, '/', {
      children: (
        <>
          <Any to="user" params={{ id: 1 }} modal>
            go
          </Any>
          <Outlet />
          <Dialog />
        </>
      ),
    })
    click('go')
    expect([app.url(), shown()]).toEqual(['/user/1', 'goHomeUser'])
  })

  test('preloads once in the viewport, with its latest state, and still fills its ref', () => {
    const scrollIntoView = stubViewport()
    const loader = vi.fn(({ location }) => location.state)
    const ref = createRef()
    function Menu() {
      const [state, setState] = useState('old')
      return (
        <Any
          ref={ref}
          to="user"
          params={{ id: 1 }}
          state={state}
          preload="viewport"
          onKeyDown={() => setState('new')}
        >
          go
        </Any>
      )
    }
    mount({ ...routes, user: { ...routes.user, loader } }, '/', { children: <Menu /> })
    fireEvent.keyDown(anchor())
    expect([loader.mock.calls.length, ref.current]).toEqual([0, anchor()])
    scrollIntoView()
    scrollIntoView()
    click('go')
    expect(loader.mock.results.map(({ value }) => value)).toEqual(['new'])
  })

  test('preloads on intent', () => {
    const loader = vi.fn()
    mount({ ...routes, user: { ...routes.user, loader } }, '/', {
      preload: 'intent',
      children: <Any url="/user/3">go</Any>,
    })
    fireEvent.mouseEnter(anchor())
    expect(loader.mock.calls.map(([{ params }]) => params.id)).toEqual(['3'])
  })

  test('reads the old page for as long as a transition keeps it on screen', async () => {
    const resource = createResource()
    const User = () => resource.read(useRouteParams().id)
    await resource.provide('1')
    const app = mountWithProps({ user: { path: '/user/:id', component: User } }, '/user/1', {
      transitions: true,
      children: (
        <Suspense>
          <Any from="user" hash="a">
            go
          </Any>
          <Any url="#b" />
          <Outlet />
        </Suspense>
      ),
    })
    const hrefs = () => [...document.links].map((link) => link.getAttribute('href'))
    await app.go('user', { id: 2 })
    expect(hrefs()).toEqual(['/user/1#a', '/user/1#b'])
    await resource.provide('2')
    expect(hrefs()).toEqual(['/user/2#a', '/user/2#b'])
  })
})

test('a navigation renders only the created links and hooks whose answer changes', () => {
  const rendered = vi.fn()
  const Active = ({ params }) => String(useIsActive('user', params))
  const children = [Created, Active].flatMap((Each, kind) =>
    [1, 2, 3].map((id) => (
      <Profiler key={`${kind}${id}`} id={`${kind}${id}`} onRender={rendered}>
        <Each to="user" params={{ id }} />
      </Profiler>
    )),
  )
  const app = mount(routes, '/user/1', { children })
  rendered.mockClear()
  app.go('user', { id: 3 })
  expect(rendered.mock.calls.map(([id]) => id)).toEqual(['01', '03', '11', '13'])
})

test('createLink takes a component that has no ref', () => {
  const Plain = createLink(({ label, ...rest }) => <a {...rest}>{label}</a>)
  const app = mount(routes, '/', { children: <Plain to="user" params={{ id: 1 }} label="go" /> })
  click('go')
  expect(app.url()).toBe('/user/1')
})

test('outside a router, the error names the hook', () => {
  expect(() => render(<Hooked to="home" />)).toThrow('useLinkProps() is used outside a router')
  allowLoggedErrors()
})

describe('useIsActive', () => {
  const Answers = ({ params }) =>
    `${useIsActive('user', params)} ${useIsActive('user', params, { exact: true })}`

  test('says what the marks of such a link would', () => {
    const app = mount(routes, '/', { children: <Answers params={{ id: 1 }} /> })
    const answers = [['home'], ['user', { id: 1 }], ['user/edit', { id: 1 }], ['user', { id: 2 }]].map(
      (target) => {
        app.go(...target)
        return shown()
      },
    )
    expect(answers).toEqual(['false false', 'true true', 'true false', 'false false'])
  })

  test('is false for a link that would have no href, and reports why', () => {
    const app = mount(routes, '/user/1', { children: <Answers /> })
    expect([shown(), codes(app)]).toEqual(['false false', ['MISSING_PARAM', 'MISSING_PARAM']])
  })

  test('in a transition, agrees with the page that is being rendered', async () => {
    const seen = new Set()
    const Probe = () => void seen.add(`${useRouteParams().id} ${useIsActive('user', { id: 1 })}`)
    const app = mountWithProps(routes, '/user/1', { transitions: true, children: <Probe /> })
    await app.go('user', { id: 2 })
    expect([...seen]).toEqual(['1 true', '2 false'])
  })
})
