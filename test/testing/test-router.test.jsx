import { fireEvent, render, screen } from '@testing-library/react'
import {
  int,
  Link,
  Outlet,
  Redirect,
  text,
  useLoaderData,
  useLocation,
  useParamState,
  useRouteParams,
} from 'pathpair'
import { TestRouter } from 'pathpair/testing'
import { StrictMode, useState } from 'react'
import { expect, test, vi } from 'vitest'
import { allowLoggedErrors, click, shown } from '../support/app.jsx'

function never() {
  throw new Error("The table's own code ran.")
}
const routes = {
  home: { path: '/', component: never },
  org: {
    path: '/org/:org',
    guard: never,
    loader: never,
    component: never,
    children: {
      user: {
        path: 'user/:id',
        constraints: { id: int },
        query: { q: text },
        lazy: never,
        title: never,
        children: { edit: { path: 'edit' } },
      },
    },
  },
  tenant: { host: ':tenant.example.invalid', path: '/start' },
}
const data = { org: 'Acme', 'org/user': 'Ada' }
const inUser = (children, props) => (
  <StrictMode>
    <TestRouter routes={routes} to="org/user" params={{ org: 'a', id: 7 }} data={{ ...data }} {...props}>
      {children}
    </TestRouter>
  </StrictMode>
)
const User = () => (
  <p>{[useLoaderData('org'), useLoaderData('org/user'), useRouteParams('org/user').id + 1].join()}</p>
)
const Where = () => JSON.stringify({ ...useLocation(), key: undefined })

test("its children read params and data at once, and none of the table's code runs", () => {
  render(
    inUser(
      <>
        <User />
        <Outlet />
      </>,
    ),
  )
  expect([shown(), window.location.pathname, document.title]).toEqual(['Acme,Ada,8', '/', 'App'])
})

test("it takes a query, hash, state and the matcher's options", () => {
  render(inUser(<Where />, { query: { x: 1 }, hash: 'top', state: { a: 1 }, basename: '/app' }))
  expect(JSON.parse(shown())).toEqual({
    pathname: '/app/org/a/user/7',
    search: '?x=1',
    hash: '#top',
    state: { a: 1 },
  })
})

test('a navigation out of the route is reported each time, and the children stay', () => {
  const onNavigate = vi.fn()
  render(
    inUser(
      <>
        <User />
        <Link to="org" params={{ org: 'b' }} state="s">
          go
        </Link>
      </>,
      { onNavigate },
    ),
  )
  click('go')
  click('go')
  const wanted = { name: 'org', params: { org: 'b' }, pathname: '/org/b', state: 's', replace: false }
  expect(onNavigate.mock.calls).toMatchObject([[wanted], [wanted]])
  expect(shown()).toBe('Acme,Ada,8go')
})

test('a navigation inside the route also takes place', () => {
  function Search() {
    const [{ q = '' }, setParams] = useParamState('org/user', { replace: true })
    return <input value={q} onChange={(event) => setParams({ q: event.target.value })} />
  }
  const onNavigate = vi.fn()
  render(
    inUser(
      <>
        <User />
        <Search />
        <Link to="org/user/edit" params={{ org: 'a', id: 1 }}>
          go
        </Link>
      </>,
      { onNavigate },
    ),
  )
  fireEvent.change(screen.getByRole('textbox'), { target: { value: 'x' } })
  expect(screen.getByRole('textbox').value).toBe('x')
  click('go')
  expect(onNavigate.mock.calls).toMatchObject([
    [{ search: '?q=x', replace: true }],
    [{ name: 'org/user/edit' }],
  ])
  expect(shown()).toBe('Acme,Ada,2go')
})

test('a <Redirect> is reported once', () => {
  const onNavigate = vi.fn()
  render(inUser(<Redirect to="home" />, { onNavigate }))
  expect(onNavigate.mock.calls).toMatchObject([[{ name: 'home', replace: true }]])
})

test('new props change the page and keep the state of the children, and equal ones change nothing', () => {
  function Counter() {
    const [count, setCount] = useState(0)
    return (
      <Link from="org/user" params={{ id: 1 }} onClick={() => setCount(count + 1)}>
        {count}
      </Link>
    )
  }
  const children = (
    <>
      <User /> <Counter />
    </>
  )
  const [onNavigate, onError] = [vi.fn(), vi.fn()]
  const { rerender } = render(inUser(children))
  click('0')
  rerender(inUser(children, { onNavigate, onError }))
  expect(shown()).toBe('Acme,Ada,2 1')
  rerender(inUser(children, { onNavigate, params: { org: 'a', id: 3 }, data: { ...data, org: 'Other' } }))
  expect([shown(), onNavigate.mock.calls]).toEqual(['Other,Ada,4 1', []])
})

test('a route on another host is rendered there', () => {
  const Tenant = () => useRouteParams('tenant').tenant
  render(
    <TestRouter routes={routes} to="tenant" params={{ tenant: 'a' }}>
      <Tenant />
    </TestRouter>,
  )
  expect(shown()).toBe('a')
})

test('a broken link goes to onError', () => {
  const onError = vi.fn()
  render(inUser(<Link to="org" />, { onError }))
  expect(onError.mock.calls).toMatchObject([[{ code: 'MISSING_PARAM' }]])
})

test.for([
  [{ to: 'user' }, 'UNKNOWN_ROUTE'],
  [{ data: { user: 'Ada' } }, 'UNKNOWN_ROUTE'],
  [{ params: { org: 'a' } }, 'MISSING_PARAM'],
])('%j throws %s', ([props, code]) => {
  expect(() => render(inUser(null, props))).toThrow(expect.objectContaining({ code }))
  allowLoggedErrors()
})
