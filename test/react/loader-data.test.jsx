import { fireEvent, render, screen } from '@testing-library/react'
import { Link, Outlet, useLoaderData, useMatches, useModal } from 'pathpair'
import { TestRouter } from 'pathpair/testing'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { mount, settle, shown } from '../support/app.jsx'

const Data = () => `[${useLoaderData()}]`
const Layout = () => (
  <>
    <Data />
    <Outlet />
  </>
)
const routes = {
  org: {
    path: '/org',
    loader: () => 'O',
    title: (_, data) => `Org ${data}`,
    component: Layout,
    children: {
      user: { path: ':id', loader: ({ params }) => params.id, title: 'User', component: Data },
      bare: { path: 'bare', component: Data },
      broken: {
        path: 'broken',
        loader: () => Promise.reject(new Error('down')),
        title: 'Broken',
        errorComponent: Data,
      },
    },
  },
}

test('useLoaderData() gives the data of the route that it is inside, or outside them that of the page', async () => {
  const { go } = mount(routes, '/org/1', { children: <Layout /> })
  expect(shown()).toBe('[1][O][1]')
  for (const name of ['org/bare', 'org/broken']) {
    go(name)
    await settle()
    expect(shown()).toBe('[undefined][O][undefined]')
  }
})

test('a modal and the page below it each read their own data, and their own location', () => {
  const loader = vi.fn(({ url }) => url)
  const Shell = () => (
    <>
      <Outlet />
      {useModal()?.element}
    </>
  )
  const table = { item: { path: '/:id', loader, component: Data } }
  mount(table, '/a', { children: <Shell /> }).go('item', { id: 'b' }, { modal: true })
  expect([shown(), loader.mock.calls.length]).toEqual(['[/a][/b]', 2])
})

test('under <TestRouter> it gives the data of the route that was named', () => {
  const table = { org: { path: '/org', mayTerminate: false, children: { index: {} } } }
  render(
    <TestRouter routes={table} to="org" data={{ org: 'O', 'org/index': 'I' }}>
      <Data />
    </TestRouter>,
  )
  expect(shown()).toBe('[O]')
})

const Crumbs = () => useMatches().map(({ title, data }) => `${title}:${data};`)

test('useMatches() has the data and title of each route that is rendered', async () => {
  const { go } = mount(routes, '/org/1', { children: <Crumbs /> })
  expect(shown()).toBe('Org O:O;User:1;')
  go('org/broken')
  await settle()
  expect(shown()).toBe('Org O:O;undefined:undefined;')
})

test('a title that throws is reported once, however many read the matches', async () => {
  const table = { org: { ...routes.org, title: () => null.name } }
  const { onError } = mount(table, '/org/1', {
    children: (
      <>
        <Crumbs />
        <Crumbs />
      </>
    ),
  })
  await settle()
  expect([shown(), onError.mock.calls.length]).toEqual(['undefined:O;User:1;'.repeat(2), 1])
})

describe('preloadDelay', () => {
  function hover() {
    vi.useFakeTimers()
    onTestFinished(() => vi.useRealTimers())
    const [guard, onMouseLeave] = [vi.fn(), vi.fn()]
    const children = (
      <Link to="a" onMouseLeave={onMouseLeave}>
        A
      </Link>
    )
    const app = mount({ home: { path: '/' }, a: { path: '/a', guard } }, '/', {
      preload: 'intent',
      preloadDelay: 50,
      children,
    })
    const link = screen.getByText('A')
    fireEvent.mouseEnter(link)
    vi.advanceTimersByTime(49)
    return {
      ...app,
      link,
      onMouseLeave,
      preloads: () => guard.mock.calls.filter(([args]) => args.isPreload).length,
    }
  }

  test('a link preloads once the pointer has rested on it', () => {
    const { preloads } = hover()
    expect(preloads()).toBe(0)
    vi.advanceTimersByTime(1)
    expect(preloads()).toBe(1)
  })

  test.for(['mouseLeave', 'click', 'unmount'])('%s calls it off', (event) => {
    const { link, preloads, unmount, onMouseLeave } = hover()
    if (event === 'unmount') unmount()
    else fireEvent[event](link)
    vi.advanceTimersByTime(100)
    expect([preloads(), onMouseLeave.mock.calls.length]).toEqual([0, event === 'mouseLeave' ? 1 : 0])
  })

  test.for(['focus', 'touchStart'])('%s does not wait', (event) => {
    const { link, preloads } = hover()
    fireEvent[event](link)
    expect(preloads()).toBe(1)
  })
})
