import { render, screen } from '@testing-library/react'
import { createMemoryHistory, Link, Outlet, Router, useLoaderData } from 'pathpair'
import { TestRouter } from 'pathpair/testing'
import { Component, forwardRef, memo } from 'react'
import { expect, test } from 'vitest'

const Users = () => <p>users</p>
class Old extends Component {
  render() {
    return <Users />
  }
}

const show = (routes) =>
  render(
    <Router
      routes={routes}
      history={createMemoryHistory()}
      onError={() => {}}
      errorComponent={({ error }) => <p>{error.code}</p>}
    />,
  )

test.for([Users, Old, memo(Users), forwardRef((_props, _ref) => <Users />)])(
  'lazy may resolve to the component itself (%#)',
  async (component) => {
    show({ users: { path: '/', lazy: async () => component } })
    expect(await screen.findByText('users')).toBeTruthy()
  },
)

test.for([[undefined], [null], ['Users'], [{ Users }], [<Users key="" />]])(
  'lazy that resolves to neither a component nor its module is a BAD_ROUTE (%#)',
  async ([given]) => {
    show({ users: { path: '/', lazy: async () => given } })
    expect(await screen.findByText('BAD_ROUTE')).toBeTruthy()
  },
)

const Child = () => <Link to="users">{useLoaderData('frame')}</Link>
const UNDER_FRAME = {
  frame: {
    transparent: true,
    loader: () => 'loaded',
    component: Outlet,
    children: { users: { path: '/', lazy: async () => Child } },
  },
}

test('a transparent route runs for its children, and keeps its name for hooks', async () => {
  show(UNDER_FRAME)
  expect((await screen.findByText('loaded')).getAttribute('href')).toBe('/')
})

test('TestRouter knows the names below a transparent route', () => {
  const Data = () => useLoaderData('frame') + useLoaderData('users')
  render(
    <TestRouter routes={UNDER_FRAME} to="users" data={{ frame: 'a', users: 'b' }}>
      <Data />
    </TestRouter>,
  )
  expect(screen.getByText('ab')).toBeTruthy()
})
