import { act, screen, waitFor } from '@testing-library/react'
import fc from 'fast-check'
import {
  createBrowserHistory,
  createHashHistory,
  createMemoryHistory,
  Link,
  Outlet,
  redirect,
  useBlocker,
  useLoaderData,
  useLocation,
  useRouteParams,
} from 'pathpair'
import { describe, expect, test, vi } from 'vitest'
import { click, mount, settle } from '../support/app.jsx'

const HISTORIES = { browser: createBrowserHistory, hash: createHashHistory, memory: createMemoryHistory }

function Dialog({ name, when }) {
  const { blocked, proceed, stay } = useBlocker(when)
  return (
    blocked && (
      <dialog open>
        <button onClick={proceed}>leave {name}</button>
        <button onClick={stay}>stay {name}</button>
      </dialog>
    )
  )
}

const View = () => <output>{useLocation().pathname}</output>
const Slow = () => <i>{String(useLoaderData('slow') === useRouteParams('slow').ms)}</i>
const viewed = () => screen.getByRole('status').textContent

const routes = {
  home: { path: '/' },
  p: { path: '/p/:id' },
  slow: {
    path: '/slow/:ms',
    loader: ({ params }) => new Promise((done) => setTimeout(done, Number(params.ms), params.ms)),
    component: Slow,
  },
  old: { path: '/old', guard: async () => redirect('p', { id: 'new' }) },
}

describe.each(Object.keys(HISTORIES))('%s history', (kind) => {
  function open(extra, options) {
    const history = HISTORIES[kind]()
    const app = mount(routes, '', {
      history,
      ...options,
      children: (
        <>
          <View />
          <Link to="p" params={{ id: 'é x' }}>
            link
          </Link>
          <Outlet />
          {extra}
        </>
      ),
    })
    const address = () =>
      ({
        browser: window.location.pathname,
        hash: window.location.hash.slice(1) || '/',
        memory: history.location.pathname,
      })[kind]
    const expectAt = (path) => waitFor(() => expect([viewed(), address()]).toEqual([path, path]))
    const move = (delta) =>
      act(async () => {
        app.router.navigate.go(delta)
        // jsdom moves through a chain of timers, so one long wait could overtake it on a busy machine.
        for (let turn = 0; turn < 5; turn++) await new Promise((done) => setTimeout(done, 5))
      })
    return { ...app, address, expectAt, move }
  }

  test('links, Back and Forward keep address and view together', async () => {
    const { expectAt, move } = open()
    click('link')
    click('link')
    await expectAt('/p/%C3%A9%20x')
    await move(-1)
    await expectAt('/')
    await move(1)
    await expectAt('/p/%C3%A9%20x')
  })

  test('Back after a redirect returns to the page before', async () => {
    const { go, expectAt, move } = open()
    go('old')
    await expectAt('/p/new')
    await move(-1)
    await expectAt('/')
  })

  test.for([0, false, '', { a: [1] }])('the state %j comes back with its entry', async (state) => {
    const { go, move, router } = open()
    go('p', { id: 1 }, { state })
    go('home')
    await move(-1)
    expect(router.state.location.state).toEqual(state)
  })

  test('a blocked link waits for the answer', async () => {
    const { expectAt } = open(<Dialog name="a" when />)
    click('link')
    click('stay a')
    await expectAt('/')
    click('link')
    click('leave a')
    await expectAt('/p/%C3%A9%20x')
  })

  test.for([
    [-1, '/p/2'],
    [-2, '/p/1'],
    [1, '/p/4'],
  ])('a blocked go(%i) is undone, twice, and proceeding moves once', async ([delta, target]) => {
    let dirty = false
    const { go, expectAt, move } = open(<Dialog name="a" when={() => dirty} />)
    for (const id of [1, 2, 3, 4]) go('p', { id })
    await move(-1)
    dirty = true
    for (const answer of ['stay a', 'stay a', 'leave a']) {
      await move(delta)
      await expectAt('/p/3')
      click(answer)
    }
    await expectAt(target)
    await settle(30)
    await expectAt(target)
    expect(screen.queryByRole('dialog')).toBe(null)
  })

  test('several blockers are asked in turn, and each can keep the page', async () => {
    const asked = vi.fn(() => false)
    const { expectAt } = open(
      <>
        <Dialog name="a" when />
        <Dialog name="b" when={asked} />
        <Dialog name="c" when />
      </>,
    )
    click('link')
    expect(screen.getAllByRole('dialog').length).toBe(1)
    click('leave a')
    click('stay c')
    await expectAt('/')
    click('link')
    click('leave a')
    click('leave c')
    await expectAt('/p/%C3%A9%20x')
    expect(asked.mock.lastCall[0]).toMatchObject({
      from: { name: 'home' },
      to: { name: 'p', params: { id: 'é x' } },
    })
  })

  test('random navigations, moves, answers and slow loaders leave address and view in agreement', async () => {
    const action = fc.oneof(
      fc.tuple(
        fc.constant('navigate'),
        fc.constantFrom(
          ['home'],
          ['old'],
          ['p', { id: 1 }],
          ['p', { id: 2 }],
          ['slow', { ms: 5 }],
          ['slow', { ms: 250 }],
        ),
        fc.boolean(),
      ),
      fc.tuple(fc.constant('go'), fc.constantFrom(-2, -1, -1, 1)),
      fc.tuple(fc.constant('dirty'), fc.boolean()),
      fc.tuple(fc.constant('answer'), fc.constantFrom('leave a', 'stay a')),
      fc.tuple(fc.constant('wait'), fc.constantFrom(0, 1, 10, 220)),
    )
    let dirty = false
    const app = open(<Dialog name="a" when={() => dirty} />, { pendingComponent: () => null })
    // Enough entries that no run can go back out of this test's history.
    for (let id = 0; id < 40; id++) app.go('p', { id })
    const timers = kind === 'memory' ? vi.useFakeTimers() : undefined
    const wait = (ms) => (timers ? act(() => timers.advanceTimersByTimeAsync(ms)) : settle(Math.min(ms, 10)))

    for (const actions of fc.sample(fc.array(action, { minLength: 6, maxLength: 12 }), {
      seed: 7,
      numRuns: timers ? 150 : 12,
    })) {
      for (const [type, value, replace] of actions) {
        if (type === 'navigate') app.go(value[0], value[1], { replace })
        else if (type === 'go') act(() => app.router.navigate.go(value))
        else if (type === 'dirty') dirty = value
        else if (type === 'wait') await wait(value)
        else if (screen.queryByText(value)) click(value)
      }
      await wait(2000)
      const expectAgreement = () => {
        expect([app.router.state.pending, app.router.state.status, viewed()]).toEqual([
          null,
          'ok',
          app.address(),
        ])
        expect(document.querySelector('i')?.textContent).toBe(
          viewed().startsWith('/slow') ? 'true' : undefined,
        )
      }
      await (timers ? expectAgreement() : waitFor(expectAgreement, { timeout: 5000 }))
    }
    // A write that the rate limit holds back must not land in the next test.
    await (timers ? wait(2000) : settle(400))
  })
})

describe('unloading', () => {
  const isPrompted = () => !window.dispatchEvent(new Event('beforeunload', { cancelable: true }))

  test.for([
    [false, false],
    [true, true],
    [() => false, false],
    [({ to }) => to.name !== 'p', true],
  ])('case %# prompts only if it blocks', ([when, prompted]) => {
    const { unmount } = mount(routes, '/', { children: <Dialog name="a" when={when} /> })
    expect(isPrompted()).toBe(prompted)
    unmount()
    expect(isPrompted()).toBe(false)
  })
})

test('a blocker lets a move to a fragment of this page through', () => {
  const { go, url } = mount(routes, '/', { children: <Dialog name="a" when /> })
  go(null, {}, { hash: 'x' })
  expect(url()).toBe('/#x')
})

test('a blocker may answer as soon as it is asked', async () => {
  let dirty = false
  const { go, router } = mount(routes, '', {
    history: createBrowserHistory(),
    children: (
      <>
        <View />
        <Dialog name="a" when={() => dirty} />
      </>
    ),
  })
  go('p', { id: 1 })
  dirty = true
  await act(
    () =>
      new Promise((done) => {
        window.addEventListener('popstate', done, { once: true })
        router.navigate.go(-1)
      }),
  )
  click('leave a')
  await waitFor(() => expect([viewed(), window.location.pathname]).toEqual(['/', '/']))
})
