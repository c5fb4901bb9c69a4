import { act, fireEvent, render, screen } from '@testing-library/react'
import {
  createMemoryHistory,
  invalid,
  notFound,
  Outlet,
  redirect,
  Router,
  text,
  useAction,
  useBlocker,
  useLoaderData,
  useModal,
  useParamState,
  usePendingActions,
} from 'pathpair'
import { TestRouter } from 'pathpair/testing'
import { StrictMode, useLayoutEffect, useState, version } from 'react'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { click, page, shown } from '../support/app.jsx'
import { mountWithProps } from '../support/own-router.jsx'

const tick = (ms) => act(() => vi.advanceTimersByTimeAsync(ms))
const sleep = (ms) => new Promise((done) => setTimeout(done, ms))
beforeEach(() => void vi.useFakeTimers())

describe.each([false, true])('with transitions %s', (transitions) => {
  /** Contacts behind an API that takes 200 ms. The action of a contact runs the function that it is handed. */
  async function open(url, { options, blocks, children, remountOn, ...props } = {}) {
    const db = { 1: 'Ann', 2: 'Bob' }
    const loads = []
    const commits = []
    const tree = {}
    const load =
      (name, read) =>
      async ({ params }) => {
        loads.push(name)
        const data = read(params)
        await sleep(200)
        return data ?? notFound()
      }
    function Contact() {
      const [save, state] = useAction((work) => work(), options)
      const name = useLoaderData('contacts/one')
      const [{ q = '' }, set] = useParamState('contacts/one')
      Object.assign(tree, {
        save,
        state,
        set,
        modal: useModal(),
        blocker: useBlocker(!!blocks, blocks === 'others' ? { except: save } : {}),
      })
      useLayoutEffect(() => void commits.push(`${name}${state.pending ? '…' : ''}`))
      return name + q
    }
    const Contacts = () => (
      <>
        {useLoaderData('contacts')}:<Outlet />
      </>
    )
    const routes = {
      contacts: {
        loader: load('all', () => Object.values(db).join()),
        component: Contacts,
        children: {
          list: { path: '/', component: () => 'list' },
          one: {
            path: '/:id',
            query: { q: text },
            remountOn,
            loader: load('one', ({ id }) => db[id]),
            component: Contact,
          },
        },
      },
      about: { path: '/about', component: page('About') },
    }
    const Shell = () => [<Outlet key="page" />, <dialog key="modal">{useModal()?.element}</dialog>]
    const NotFound = () => void commits.push('not found')
    const app = mountWithProps(routes, url, {
      transitions,
      notFoundComponent: NotFound,
      children: (
        <>
          <Shell />
          {children}
        </>
      ),
      ...props,
    })
    await tick(1000)
    loads.length = commits.length = 0
    /** Starts a run that takes `ms`, and then does `finish`. */
    function run(finish, ms = 200) {
      const outcome = {}
      act(() => void tree.save(() => sleep(ms).then(finish)).then((value) => (outcome.succeeded = value)))
      return outcome
    }
    const rename = (then) => () => ((db[1] = 'Anna'), then?.())
    return Object.assign(app, { db, loads, commits, tree, run, rename })
  }
  const toList = () => redirect('contacts/list')

  test('save, then show: each loader runs once, in one round', async () => {
    const app = await open('/2')
    app.run(app.rename(() => redirect('contacts/one', { id: 1 })))
    await tick(400)
    expect([shown(), app.loads, app.history.index]).toEqual(['Anna,Bob:Anna', ['all', 'one'], 1])
  })

  test.for(['returned', 'thrown'])(
    'delete, then list: one load, and "Not found" never shows (%s)',
    async (how) => {
      const app = await open('/1', { options: { replace: true } })
      app.run(() => (delete app.db[1], how === 'thrown' ? Promise.reject(toList()) : toList()))
      await tick(400)
      expect([shown(), app.loads, app.history.index]).toEqual(['Bob:list', ['all'], 0])
      expect(app.commits).not.toContain('not found')
    },
  )

  test.for([
    ['has left', 'about', '/about', []],
    ['is on the way to another record', 'contacts/one', '/2', ['one', 'all', 'one']],
  ])('a visitor who %s is not dragged back', async ([, name, url, loads]) => {
    const app = await open('/1')
    app.run(app.rename(toList), 100)
    await app.go(name, name === 'about' ? {} : { id: 2 })
    await tick(1000)
    expect([app.url(), app.loads]).toEqual([url, loads])
  })

  test('a change of the query is the same page, and one that comes back is not', async () => {
    const app = await open('/1')
    app.run(toList, 500)
    act(() => app.tree.set({ q: 'x' }))
    await tick(1000)
    expect(app.url()).toBe('/')
    await app.go('contacts/one', { id: 1 })
    await tick(200)
    app.run(toList, 500)
    await app.go('about')
    await app.move(-1)
    await tick(1000)
    expect(app.url()).toBe('/1')
  })

  test.for([
    ['has gone to another', [['b', 400]], '/1?q=b'],
    ['is on the way to another', [['b', 0]], '/1?q=b'],
    [
      'has gone to another and back',
      [
        ['b', 200],
        ['a', 200],
      ],
      '/1?q=a',
    ],
    ['has stayed on this', [], '/'],
  ])(
    'where remountOn names the record, only a visitor who stays is redirected: one who %s',
    async ([, moves, url]) => {
      const app = await open('/1?q=a', { remountOn: ['q'] })
      app.run(toList, 500)
      if (moves[0]?.[1] === 0) await tick(400)
      for (const [q, ms] of moves) {
        await app.go('contacts/one', { id: 1, q })
        await tick(ms)
      }
      await tick(1000)
      expect(app.url()).toBe(url)
    },
  )

  test('it is pending until the render that has the fresh data, and save settles before that', async () => {
    const app = await open('/1')
    const outcome = app.run(app.rename(() => 'done'))
    await tick(200)
    expect([outcome.succeeded, app.tree.state.pending, app.tree.state.result]).toEqual([true, true, 'done'])
    await tick(200)
    expect([...new Set(app.commits)]).toEqual(['Ann…', 'Anna'])
    expect(app.tree.state).toMatchObject({ pending: false, input: undefined, result: 'done' })
  })

  test.for([
    [undefined, ['all', 'one']],
    ['contacts/one', ['one']],
    [false, []],
  ])('reload: %s loads %j again', async ([reload, loads]) => {
    const app = await open('/1', { options: { reload } })
    app.run(app.rename())
    await tick(400)
    expect([app.loads, app.tree.state.pending]).toEqual([loads, false])
  })

  test('a reload that names no route is reported, and all is loaded again', async () => {
    const app = await open('/1', { options: { reload: 'contcats' } })
    app.run(app.rename())
    await tick(400)
    expect([shown(), app.onError.mock.calls[0][0].code]).toEqual(['Anna,Bob:Anna', 'UNKNOWN_ROUTE'])
  })

  test('a redirect with no href is reported, and the page loads again', async () => {
    const app = await open('/1')
    const outcome = app.run(app.rename(() => redirect('contacts/one')))
    await tick(400)
    expect([shown(), outcome.succeeded, app.tree.state.error.code]).toEqual([
      'Anna,Bob:Anna',
      true,
      'MISSING_PARAM',
    ])
  })

  test.for([
    ['/2?q=x', '/2?q=x', []],
    ['//other.invalid/2', '/1', ['UNSAFE_URL']],
  ])('redirect.url(%j) ends at %s, with fresh data', async ([href, url, codes]) => {
    const app = await open('/1')
    app.run(app.rename(() => redirect.url(href)))
    await tick(400)
    expect([app.url(), app.onError.mock.calls.map(([error]) => error.code)]).toEqual([url, codes])
    expect(shown()).toMatch(/^Anna,Bob:/)
  })

  test('kept and preloaded data is stale too, also if the component has gone', async () => {
    const app = await open('/1', { staleTime: Infinity })
    app.run(app.rename(), 500)
    await app.go('about')
    await act(async () => void app.router.preload('contacts/one', { id: 2 }))
    await tick(500)
    for (const [id, name] of [
      [2, 'Bob'],
      [1, 'Anna'],
    ]) {
      await app.go('contacts/one', { id })
      await tick(200)
      expect(shown()).toBe(`Anna,Bob:${name}`)
    }
  })

  test.for([
    ['returns invalid()', () => invalid({ name: 'No.' }), { problems: { name: 'No.' } }, 0],
    ['throws invalid()', () => Promise.reject(invalid('No.')), { problems: 'No.' }, 0],
    ['throws', () => JSON.parse(''), { error: expect.any(SyntaxError) }, 1],
    ['returns notFound()', notFound, { error: expect.any(Error) }, 1],
  ])(
    'one that %s loads nothing, and keeps that until the next run or reset()',
    async ([, finish, state, reports]) => {
      const app = await open('/1')
      const cleared = { problems: undefined, error: undefined }
      const outcome = app.run(finish)
      await tick(1000)
      expect([outcome.succeeded, app.loads, app.onError.mock.calls.length]).toEqual([false, [], reports])
      expect(app.tree.state).toMatchObject({ ...cleared, ...state, pending: false, result: undefined })
      app.run(finish)
      expect(app.tree.state).toMatchObject({ ...cleared, pending: true })
      await tick(1000)
      act(() => app.tree.state.reset())
      expect(app.tree.state).toMatchObject(cleared)
    },
  )

  test('work that throws at once does not make save throw or reject', async () => {
    const app = await open('/1')
    expect(await act(() => app.tree.save(() => JSON.parse('')))).toBe(false)
  })

  test('of parallel calls, the newest gives the result, and each one reloads or is reported', async () => {
    const app = await open('/1', { options: { parallel: true } })
    app.run(
      app.rename(() => 'slow'),
      300,
    )
    app.run(() => JSON.parse(''), 400)
    app.run(() => 'latest', 50)
    await tick(1000)
    expect([shown(), app.onError.mock.calls.length]).toEqual(['Anna,Bob:Anna', 1])
    expect(app.tree.state).toMatchObject({ result: 'latest', error: expect.any(SyntaxError), pending: false })
  })

  test.for([
    ['record', (app) => app.go('contacts/one', { id: 2 })],
    ['user', (app) => app.setProps({ contextKey: 'bob' })],
  ])('the state of one %s never shows for the next', async ([, change]) => {
    const app = await open('/1', { contextKey: 'ann' })
    app.run(() => 'late', 1000)
    await change(app)
    await tick(200)
    expect(app.tree.state).toMatchObject({ pending: false, input: undefined })
    await tick(2000)
    expect(app.tree.state.result).toBe(undefined)
  })

  test('save and reset never change, and the state outlasts a change of the query', async () => {
    const app = await open('/1')
    const { save, state } = app.tree
    app.run(() => 'done')
    await tick(400)
    act(() => app.tree.set({ q: 'x' }))
    await tick(400)
    expect([app.tree.save, app.tree.state.reset, app.tree.state.result]).toEqual([save, state.reset, 'done'])
  })

  test('what is being typed stays through the reload', async () => {
    const app = await open('/1')
    app.run(app.rename())
    act(() => app.tree.set({ q: 'x' }, { debounce: 500 }))
    await tick(400)
    expect(shown()).toBe('Anna,Bob:Annax')
    await tick(400)
    expect(app.url()).toBe('/1?q=x')
  })

  test.for([
    ['proceed', 'Anna,Bob:list', ['all']],
    ['stay', 'Anna,Bob:Anna', ['all', 'one']],
  ])(
    'a blocker is asked about the redirect, and nothing loads before it is told to %s',
    async ([answer, view, loads]) => {
      const app = await open('/1', { blocks: 'all' })
      app.run(app.rename(toList))
      await tick(1000)
      expect([app.tree.blocker.blocked, app.loads]).toEqual([true, []])
      act(() => app.tree.blocker[answer]())
      await tick(200)
      expect([shown(), app.loads]).toEqual([view, loads])
    },
  )

  test('a blocker with except lets only that redirect through', async () => {
    const app = await open('/1', { blocks: 'others' })
    await app.go('about')
    expect(app.tree.blocker.blocked).toBe(true)
    act(() => app.tree.blocker.stay())
    app.run(toList)
    await tick(400)
    expect(app.url()).toBe('/')
  })

  test('a question that is open stays, so that its dialog can save and then leave', async () => {
    const app = await open('/1', { blocks: 'others' })
    await app.go('about')
    app.run(app.rename(toList))
    await tick(400)
    expect([shown(), app.tree.blocker.blocked]).toEqual(['Anna,Bob:Anna', true])
    act(() => app.tree.blocker.proceed())
    expect(app.url()).toBe('/about')
  })

  test('in a modal it loads the page below too, and only that if the modal is then closed', async () => {
    const app = await open('/')
    await app.go('contacts/one', { id: 1 }, { modal: true })
    await tick(200)
    app.run(app.rename())
    await tick(1000)
    expect([shown(), app.tree.state.pending]).toEqual(['Anna,Bob:listAnna', false])
    app.loads.length = 0
    await act(async () => (await app.tree.save(() => delete app.db[1])) && app.tree.modal.close())
    await tick(1000)
    expect([shown(), app.loads]).toEqual(['Bob:list', ['all']])
  })

  test.for([
    ['has closed again is still on the page', true, '/about'],
    ['is still open is not taken out of it', false, '/2'],
  ])('a visitor whose modal opened during the save and %s', async ([, closes, url]) => {
    const app = await open('/1')
    app.run(() => redirect('about'), 1000)
    await app.go('contacts/one', { id: 2 }, { modal: true })
    await tick(200)
    expect(shown()).toBe('Ann,Bob:AnnBob')
    if (closes) await app.move(-1)
    await tick(2000)
    expect(app.url()).toBe(url)
  })

  test('usePendingActions gives the inputs of all actions, or of one function', async () => {
    const add = () => sleep(100)
    const handles = {}
    function Elsewhere() {
      Object.assign(handles, {
        add: useAction(add)[0],
        all: usePendingActions(),
        adds: usePendingActions(add),
      })
    }
    const app = await open('/1', { children: <Elsewhere /> })
    act(() => void (handles.add('Cy'), handles.add('Di')))
    app.run(() => {}, 1000)
    expect([handles.all.length, handles.adds]).toEqual([3, ['Cy', 'Di']])
    await tick(299)
    expect(handles.adds).toEqual(['Cy', 'Di'])
    await tick(1)
    expect([handles.all.length, handles.adds]).toEqual([2, ['Di']])
    await tick(200)
    expect([handles.all.length, handles.adds]).toEqual([1, []])
  })

  test.for(['onSubmit', ...(version.startsWith('18.') ? [] : ['action'])])(
    "signing in from a form's %s works, with the form's data and its submitter",
    async (prop) => {
      const history = createMemoryHistory({ initialEntries: ['/login'] })
      const session = {}
      function Login() {
        const [signIn, { pending }] = useAction(async (form) => {
          await sleep(100)
          session.setUser(`${form.get('name')} as ${form.get('role')}`)
          return redirect('account')
        })
        return (
          <form {...{ [prop]: signIn }}>
            <input name="name" defaultValue="ann" />
            <button name="role" value="buyer">
              {pending ? 'wait' : 'go'}
            </button>
          </form>
        )
      }
      const Account = () => useLoaderData('account')
      const guard = ({ context }) => (context.user ? undefined : redirect('login'))
      const routes = {
        login: { path: '/login', component: Login },
        account: { path: '/account', guard, loader: ({ context }) => context.user, component: Account },
      }
      function App() {
        const [user, setUser] = useState()
        Object.assign(session, { setUser })
        return <Router {...{ routes, history, transitions }} context={{ user }} contextKey={user} />
      }
      render(
        <StrictMode>
          <App />
        </StrictMode>,
      )
      await act(async () => click('go'))
      expect(shown()).toBe('wait')
      for (const ms of [100, 1000]) await tick(ms)
      expect([shown(), history.index]).toEqual(['ann as buyer', 1])
    },
  )
})

test('a method that is given as the work gets no `this`, so that its mistake shows', async () => {
  const work = vi.fn()
  const handles = {}
  const Saver = () => void (handles.save = useAction(work)[0])
  mountWithProps({ home: { path: '/', component: Saver } })
  await act(() => handles.save())
  expect(work.mock.contexts).toEqual([undefined])
})

test('under <TestRouter> its redirect is reported, and it ends', async () => {
  const onNavigate = vi.fn()
  function Form() {
    const [save, { pending }] = useAction(() => redirect('list'), { replace: true })
    return (
      <form aria-label="form" onSubmit={save}>
        {String(pending)}
      </form>
    )
  }
  const routes = { list: { path: '/' }, edit: { path: '/edit' } }
  render(
    <TestRouter routes={routes} to="edit" onNavigate={onNavigate}>
      <Form />
    </TestRouter>,
  )
  expect(fireEvent.submit(screen.getByRole('form'))).toBe(false)
  expect(shown()).toBe('true')
  await tick(0)
  expect([shown(), onNavigate.mock.calls]).toEqual([
    'false',
    [[expect.objectContaining({ name: 'list', replace: true })]],
  ])
})
