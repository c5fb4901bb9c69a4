import { act } from '@testing-library/react'
import { notFound, Outlet, useModal } from 'pathpair'
import { expect, test } from 'vitest'
import { page, settle, shown } from '../support/app.jsx'
import { mountWithProps } from '../support/own-router.jsx'

const Layout = () => (
  <>
    <Outlet />
    {useModal()?.element}
  </>
)

test("a layout's old data does not get a refused page past its guard when a modal opens over it", async () => {
  const children = {
    open: { path: 'open', component: page('Open') },
    hidden: { path: 'hidden', guard: notFound, component: page('Secret') },
  }
  const l = { path: '/l', loader: () => 1, staleTime: 0, component: Layout, children }
  const app = mountWithProps({ home: { path: '/' }, l }, '/l/open')
  await app.go('home')
  await app.go('l/hidden')
  await app.go('l/open', {}, { modal: true })
  expect(shown()).toBe('Page not foundOpen')
})

test('a refused modal with old data stays refused, although the page below it passed its guards', async () => {
  const children = {
    open: { path: 'open', component: page('Open') },
    hidden: { path: 'hidden', guard: notFound, component: page('Secret') },
  }
  const l = { path: '/l', loader: () => 1, staleTime: 0, children }
  const routes = { home: { path: '/', component: page('Home') }, l }
  const app = mountWithProps(routes, '/l/open', { children: <Layout /> })
  await app.go('home')
  await app.go('l/hidden', {}, { modal: true })
  await settle()
  expect(shown()).toBe('HomePage not found')
})

test.for(['reload', 'setRoutes'])(
  'a modal that cuts %s short still has the page below guarded again',
  async (method) => {
    let refuses = false
    const guard = async () => (refuses ? notFound() : undefined)
    const routes = { a: { path: '/a', guard, component: page('A') }, b: { path: '/b', component: page('B') } }
    const app = mountWithProps(routes, '/a', { children: <Layout /> })
    await settle()
    refuses = true
    await act(async () => {
      void app.router[method](routes)
      app.router.navigate('b', {}, { modal: true })
    })
    expect(shown()).toBe('Page not foundB')
  },
)
