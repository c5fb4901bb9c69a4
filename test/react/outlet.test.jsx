import { act, render, screen } from '@testing-library/react'
import {
  createMemoryHistory,
  dispatch,
  int,
  Link,
  notFound,
  Outlet,
  Router,
  useLoaderData,
  useRouteParams,
} from 'pathpair'
import { lazy, memo, StrictMode, useState } from 'react'
import { describe, expect, test, vi } from 'vitest'
import { allowLoggedErrors, click, mount, page, settle, shown } from '../support/app.jsx'

function Layout() {
  const [count, setCount] = useState(0)
  return (
    <>
      <button onClick={() => setCount(count + 1)}>count</button>
      {count}
      <Link to="app/b">B</Link>[<Outlet />]
    </>
  )
}
const Frame = () => (
  <>
    (<Outlet />)
  </>
)
const boom = () => {
  throw new Error('boom')
}
const Failed = ({ error, retry }) => <button onClick={retry}>failed: {error.message}</button>
const inLayout = (children, extra) => ({
  app: {
    path: '/app',
    component: Layout,
    ...extra,
    children: { b: { path: 'b', component: page('Bee') }, ...children },
  },
})

test('routes without a component are skipped', () => {
  mount(
    {
      a: {
        component: Frame,
        children: { b: { path: '/b', children: { c: { path: 'c', component: page('C') } } } },
      },
    },
    '/b/c',
  )
  expect(shown()).toBe('(C)')
})

describe('not found', () => {
  test('the default view is a heading', () => {
    mount({}, '/nope')
    expect(screen.getByRole('heading').textContent).toBe('Page not found')
  })

  test('an unknown URL below a layout renders inside it, with its params and data', () => {
    const Shop = () => (
      <>
        {useRouteParams('shop').id} {useLoaderData('shop')}[<Outlet />]
      </>
    )
    const routes = {
      shop: {
        path: '/shop/:id',
        component: Shop,
        loader: () => 'data',
        notFoundComponent: page('No such shelf'),
        children: { a: { path: 'a' } },
      },
    }
    const { router } = mount(routes, '/shop/7/x/y', { notFoundComponent: page('Nothing') })
    expect([shown(), router.state.status, router.state.name]).toEqual([
      '7 data[No such shelf]',
      'not-found',
      null,
    ])
    act(() => router.navigate.url('/elsewhere'))
    expect(shown()).toBe('Nothing')
  })

  test('a frame around the app hosts unknown URLs, but a guarded one does not', () => {
    const guard = vi.fn()
    const children = { a: { path: '/a', component: page('A') } }
    mount({ locked: { guard, children }, frame: { component: Frame, children } }, '/nope')
    expect([shown(), guard.mock.calls]).toEqual(['(Page not found)', []])
  })

  test('a page with a wildcard child is no layout, so a bad pair or a failure there is not hidden', () => {
    const list = {
      path: '/list',
      component: page('List'),
      children: { pairs: { path: '/*', pairs: { id: int }, loader: boom } },
    }
    const { go } = mount({ list }, '/list/id/x', { errorComponent: Failed })
    expect(shown()).toBe('Page not found')
    go('list/pairs', { id: 1 })
    expect(shown()).toBe('failed: boom')
  })

  test('nor is a page whose children have no components', () => {
    mount(
      { list: { path: '/list', component: page('List'), children: { page: { path: 'page/:n' } } } },
      '/list/nope',
    )
    expect(shown()).toBe('Page not found')
  })

  test('a component may throw notFound()', () => {
    const Missing = () => {
      throw notFound()
    }
    const { onError } = mount(inLayout({ a: { path: 'a', component: Missing } }), '/app/a')
    expect([shown(), onError.mock.calls]).toEqual(['count0B[Page not found]', []])
    allowLoggedErrors()
  })
})

describe('render errors', () => {
  test('stay inside the layout, which keeps its state, and the next page shows at once', () => {
    const { go, onError } = mount(inLayout({ a: { path: 'a', component: boom } }), '/app/b')
    click('count')
    go('app/a')
    expect(screen.getByRole('alert').textContent).toContain('boom')
    expect(onError.mock.calls.map(([error]) => error.message)).toEqual(['boom'])
    click('B')
    expect(shown()).toBe('count1B[Bee]')
    allowLoggedErrors()
  })

  test('are forgotten on retry, and when only a param changes', () => {
    let broken = true
    const Flaky = () => (useRouteParams().id === 'bad' && broken ? boom() : 'fine')
    const { go } = mount({ a: { path: '/:id', component: Flaky, errorComponent: Failed } }, '/bad')
    go('a', { id: 'good' })
    expect(shown()).toBe('fine')
    go('a', { id: 'bad' })
    broken = false
    click('failed: boom')
    expect(shown()).toBe('fine')
    allowLoggedErrors()
  })

  test('in an errorComponent go to the next one up', () => {
    mount(
      inLayout({ a: { path: 'a', component: boom, errorComponent: boom } }, { errorComponent: Failed }),
      '/app/a',
    )
    expect(shown()).toBe('failed: boom')
    allowLoggedErrors()
  })
})

test('a component that suspends shows the pending view inside its layout, and gets the focus when it is there', async () => {
  let arrive
  const Late = lazy(() => new Promise((resolve) => (arrive = resolve)))
  const { go } = mount(inLayout({ a: { path: 'a', component: Late } }), '/app/b', {
    pendingComponent: () => 'wait',
  })
  go('app/a')
  expect(shown()).toBe('count0B[wait]')
  await act(async () => arrive({ default: page('Late') }))
  await settle()
  expect([shown(), document.activeElement.textContent]).toEqual(['count0B[Late]', 'Late'])
})

describe('dispatch', () => {
  const component = dispatch(['controller', 'action'], {
    customer: { edit: page('Edit'), list: memo(page('List')) },
    help: page('Help'),
  })
  const routes = { admin: { path: '/:controller[/:action]', component } }

  test.for([
    ['/customer/edit', 'Edit', 'ok'],
    ['/customer/list', 'List', 'ok'],
    ['/help/anything', 'Help', 'ok'],
    ['/customer', 'Page not found', 'not-found'],
    ['/constructor/name', 'Page not found', 'not-found'],
    ['/customer/toString', 'Page not found', 'not-found'],
    ['/__proto__/constructor', 'Page not found', 'not-found'],
  ])('%s shows %s', ([url, text, status]) => {
    const { router } = mount(routes, url)
    expect([shown(), router.state.status]).toEqual([text, status])
  })

  test('inside another component it shows the nearest not-found view in place', () => {
    const Picked = component
    mount(
      {
        admin: {
          path: '/:controller',
          component: () => (
            <>
              [<Picked />]
            </>
          ),
          notFoundComponent: page('None'),
        },
      },
      '/nope',
    )
    expect(shown()).toBe('[None]')
  })
})

describe('<Router routes>', () => {
  test('a new table matches the URL again, and layouts that stay keep their state and data', () => {
    const history = createMemoryHistory({ initialEntries: ['/app/new'] })
    const loader = vi.fn()
    const onError = vi.fn()
    const app = (routes, link) => (
      <StrictMode>
        <Router routes={routes} history={history} onError={onError}>
          {link}
          <Outlet />
        </Router>
      </StrictMode>
    )
    const { rerender } = render(app(inLayout({}, { loader })))
    click('count')
    expect(shown()).toBe('count1B[Page not found]')
    rerender(
      app(
        inLayout({ added: { path: 'new', component: page('New') } }, { loader }),
        <Link to="app/added" data-testid="new" />,
      ),
    )
    expect([shown(), loader.mock.calls.length, onError.mock.calls]).toEqual(['count1B[New]', 1, []])
    expect(screen.getByTestId('new').getAttribute('aria-current')).toBe('page')
  })

  test('guards get the latest context', () => {
    const guard = vi.fn()
    const routes = { home: { path: '/', component: () => <Link to="a">go</Link> }, a: { path: '/a', guard } }
    const { rerender } = render(<Router routes={routes} context="old" />)
    rerender(<Router routes={routes} context="new" />)
    click('go')
    expect(guard.mock.lastCall[0].context).toBe('new')
  })

  test('mounting again adds no popstate listener, and sees an address that other code changed', () => {
    const Param = () => useRouteParams().a
    const routes = { any: { path: '[/:a]', component: Param } }
    render(<Router routes={routes} />).unmount()
    const listen = vi.spyOn(window, 'addEventListener')
    window.history.pushState(null, '', '/moved')
    const { container } = render(
      <StrictMode>
        <Router routes={routes} />
      </StrictMode>,
    )
    expect([container.textContent, listen.mock.calls.filter(([type]) => type === 'popstate')]).toEqual([
      'moved',
      [],
    ])
  })

  test('unmounting drops the navigation under way', async () => {
    const history = createMemoryHistory()
    const routes = {
      home: { path: '/', component: () => <Link to="a">go</Link> },
      a: { path: '/a', loader: () => new Promise((done) => setTimeout(done, 5)) },
    }
    const { unmount } = render(<Router routes={routes} history={history} />)
    click('go')
    unmount()
    await settle(20)
    expect(history.location.pathname).toBe('/')
  })
})

test("the announcement does not make a heading's text ambiguous in an app's tests", () => {
  mount({ a: { path: '/' }, b: { path: '/b', component: page('Bee') } }).go('b')
  expect([screen.getByText('Bee').tagName, document.querySelector('[aria-live]').textContent]).toEqual([
    'H1',
    expect.stringContaining('Bee'),
  ])
})
