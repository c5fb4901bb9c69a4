import { act } from '@testing-library/react'
import { createHashHistory, createRouter, Link, Outlet, redirect, Redirect, useBlocker } from 'pathpair'
import { beforeEach, expect, test, vi } from 'vitest'
import { click, mount, page, settle, shown } from '../support/app.jsx'
import { catchLeaving } from '../support/leaving.js'

let opened
beforeEach(() => void (opened = catchLeaving()))

function createTable() {
  const work = vi.fn()
  const routes = {
    home: {
      path: '/',
      component: () => (
        <Link to="shop/cart" hash="sum" preload="intent">
          Cart
        </Link>
      ),
    },
    shop: {
      path: '/shop',
      external: true,
      guard: work,
      loader: work,
      component: () => (
        <>
          [<Outlet />]
        </>
      ),
      children: {
        cart: { path: '/cart' },
        item: { path: '/item/:id', external: false, component: page('Item') },
      },
    },
    admin: {
      path: '/admin/:controller',
      external: ({ controller }) => controller !== 'customer',
      component: page('Customers'),
    },
    moved: { path: '/moved', redirect: 'shop/cart' },
    guarded: { path: '/guarded', guard: () => redirect('shop/cart') },
    rendered: { path: '/rendered', component: () => <Redirect to="shop/cart" /> },
  }
  return { routes, work }
}

test('a link has its href, and loads a new document without running or preloading anything', async () => {
  const { routes, work } = createTable()
  const app = mount(routes)
  await app.router.preload('shop/cart')
  click('Cart')
  expect([document.links[0].getAttribute('href'), opened.mock.calls]).toEqual([
    '/shop/cart#sum',
    [['/shop/cart#sum']],
  ])
  expect([shown(), app.url(), app.router.state.pending, work.mock.calls]).toEqual(['Cart', '/', null, []])
})

test.for(['shop/cart', 'moved', 'guarded', 'rendered'])('so does navigate to %s', async (name) => {
  mount(createTable().routes).go(name)
  await settle()
  expect(opened.mock.calls).toEqual([['/shop/cart']])
})

test("a page that has moved opens inside its parent's guard and layout", () => {
  const { routes, work } = createTable()
  mount(routes).go('shop/item', { id: '1' })
  expect([shown(), work.mock.calls.length, opened.mock.calls]).toEqual(['[Item]', 2, []])
})

test('a function decides by the params', () => {
  const app = mount(createTable().routes)
  app.go('admin', { controller: 'customer' })
  app.go('admin', { controller: 'invoice' })
  expect([shown(), opened.mock.calls]).toEqual(['Customers', [['/admin/invoice']]])
})

test.for([undefined, true])(
  'blockers are asked first, and the browser does not ask again (modal: %s)',
  (modal) => {
    const seen = {}
    const Form = () => void Object.assign(seen, useBlocker(true))
    const app = mount(createTable().routes, '/', { children: <Form /> })
    const browserAsks = () => !window.dispatchEvent(new Event('beforeunload', { cancelable: true }))
    app.go('shop/cart', {}, { modal })
    expect([seen.blocked, opened.mock.calls, browserAsks()]).toEqual([true, [], true])
    act(() => seen.proceed())
    expect([opened.mock.calls, browserAsks()]).toEqual([[['/shop/cart']], false])
  },
)

test('an app that starts on such a URL shows not found, and never reloads it', async () => {
  const { routes, work } = createTable()
  const app = mount(routes, '/shop/cart')
  await act(() => app.router.reload())
  expect([shown(), opened.mock.calls, work.mock.calls]).toEqual(['Page not found', [], []])
})

test('hash history cannot have one', () => {
  expect(() => createRouter({ routes: createTable().routes, history: createHashHistory() })).toThrow(
    /"shop".*hash history/,
  )
})
