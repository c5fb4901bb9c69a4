import { act, screen } from '@testing-library/react'
import { Link, Outlet, useBlocker, useLoaderData, useNavigate, useNavigation, useRouteParams } from 'pathpair'
import { Profiler, Suspense, useState, useTransition } from 'react'
import { expect, test, vi } from 'vitest'
import { click, manualLoader, page, settle } from '../support/app.jsx'
import { createResource, mountWithProps, visible } from '../support/own-router.jsx'

function Status() {
  const [isPending, start] = useTransition()
  const navigate = useNavigate()
  return (
    <>
      <button aria-label="next" onClick={() => start(() => navigate('report', { n: 2 }))} />
      {useNavigation().pending && 'router '}
      {isPending && 'app '}
    </>
  )
}
const next = () => act(async () => screen.getByLabelText('next').click())

const Late = () => useLoaderData('home')

function open(url, { report, children, ...props } = {}) {
  const resource = createResource()
  const Report = () => <h1>Report {resource.read(useRouteParams('report').n)}</h1>
  function Home() {
    const [isOpen, setOpen] = useState(false)
    return <h1 onClick={() => setOpen(true)}>{isOpen ? <Late /> : 'Home'}</h1>
  }
  const routes = {
    home: { path: '/', title: 'Home', loader: () => 'own data', component: Home },
    report: { path: '/report/:n', title: 'Report', component: Report, ...report },
    other: { path: '/other', component: page('Other') },
  }
  const shell = (
    <>
      <Status />
      {children}
      <Suspense fallback="spinner">
        <Outlet />
      </Suspense>
    </>
  )
  return Object.assign(
    mountWithProps(routes, url, { transitions: true, children: shell, ...props }),
    resource,
  )
}

test.for([{}, { pendingComponent: () => 'wait' }])(
  'the old page stays while the new one suspends, and the title, focus and page view wait (%#)',
  async (props) => {
    const onPageView = vi.fn()
    const app = open('/', { onPageView, ...props })
    const snapshot = () => [
      visible(),
      document.title,
      document.activeElement.tagName,
      onPageView.mock.calls.length,
    ]
    await next()
    expect(snapshot()).toEqual(['router app Home', 'Home', 'BODY', 1])
    await app.provide('2')
    await settle()
    expect(snapshot()).toEqual(['Report 2', 'Report', 'H1', 2])
  },
)

test("on first load the app's own boundary is reached, and then a change of params keeps the page", async () => {
  const app = open('/report/1')
  expect(visible()).toBe('spinner')
  await app.provide('1')
  await next()
  expect(visible()).toBe('router app Report 1')
})

test("a route's own pendingComponent gives it a boundary", async () => {
  open('/', { report: { pendingComponent: () => 'wait' } })
  await next()
  expect(visible()).toBe('wait')
})

test("the app's transition is pending while a loader runs", async () => {
  const loader = manualLoader()
  const app = open('/', { report: { loader } })
  await app.provide('2')
  await next()
  expect(visible()).toBe('router app Home')
  await act(async () => loader.calls[0].resolve())
  expect(visible()).toBe('Report 2')
})

test('what the old page mounts meanwhile reads the old page', async () => {
  const app = open('/')
  await next()
  click('Home')
  expect([visible(), app.onError.mock.calls]).toEqual(['router app own data', []])
})

test.for([
  ['Back', (app) => app.move(-1), 'Home'],
  ['another navigation', (app) => app.go('other'), 'Other'],
])('%s ends the wait', async ([, act2, text]) => {
  const app = open('/')
  await next()
  await act2(app)
  await app.provide('2')
  expect(visible()).toBe(text)
})

test('a blocker holds the navigation, and nothing is pending meanwhile', async () => {
  function Dialog() {
    const { blocked, proceed } = useBlocker(true)
    return blocked && <button onClick={proceed}>leave</button>
  }
  const app = open('/', { children: <Dialog /> })
  await app.provide('2')
  await next()
  expect(visible()).toBe('leaveHome')
  click('leave')
  expect(visible()).toBe('Report 2')
})

test('links show the page on screen, and only those whose href changes render', async () => {
  const rendered = vi.fn()
  const links = [{ to: 'home' }, { to: 'report', params: { n: 2 } }, { to: 'other' }, { hash: 'top' }].map(
    (props, id) => (
      <Profiler key={id} id={String(id)} onRender={rendered}>
        <Link {...props} />
      </Profiler>
    ),
  )
  const app = open('/', { children: links })
  const marks = () =>
    [...document.links].map((link) => `${link.getAttribute('href')} ${Object.keys(link.dataset)}`.trim())
  rendered.mockClear()
  await next()
  expect(marks()).toEqual(['/ active', '/report/2 pending', '/other', '/#top active'])
  await app.provide('2')
  expect(marks()).toEqual(['/', '/report/2 active', '/other', '/report/2#top active'])
  expect([...new Set(rendered.mock.calls.map(([id]) => id))]).toEqual(['3'])
})
