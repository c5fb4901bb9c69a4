import { act, fireEvent } from '@testing-library/react'
import {
  invalid,
  Outlet,
  redirect,
  Redirect,
  text,
  useAction,
  useBlocker,
  useLoaderData,
  useModal,
  useParamState,
  usePendingActions,
} from 'pathpair'
import { useEffect, version } from 'react'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { page, shown } from '../support/app.jsx'
import { catchLeaving } from '../support/leaving.js'
import { mountWithProps } from '../support/own-router.jsx'
import { sleep, tick } from '../support/time.js'

beforeEach(() => void vi.useFakeTimers())

/** A page with two actions, `first` and `second`, that both run `work`. Its data counts its loads, of 100 ms each. */
async function open(work, { routes, ...props } = {}) {
  const hooks = { options: {} }
  function useSave() {
    const [save, state] = useAction(work, hooks.options)
    return { ...state, save: (...input) => act(() => void save(...input).then(hooks.onEnd)) }
  }
  function Form() {
    Object.assign(hooks, { first: useSave(), second: useSave(), blocker: useBlocker(() => hooks.isDirty) })
    hooks.setParams = useParamState('form')[1]
    return useLoaderData()
  }
  function Dialog() {
    hooks.dialog = useSave()
    return null
  }
  function Shell() {
    Object.assign(hooks, { all: usePendingActions(), shell: useSave() })
    return [<Outlet key="page" />, <Modal key="modal" />]
  }
  const Modal = () => useModal()?.element
  const loader = vi.fn(() => sleep(100).then(String.bind(null, loader.mock.calls.length)))
  const table = {
    form: { path: '/', query: { q: text }, loader, component: Form },
    dialog: { path: '/dialog', component: Dialog },
    slow: { path: '/slow', loader: () => sleep(1000), component: page('Slow') },
    done: { path: '/done', component: page('Done') },
    ...routes,
  }
  hooks.onEnd = vi.fn()
  const app = mountWithProps(table, '/', { children: <Shell />, ...props })
  await tick(100)
  return Object.assign(hooks, app, { loader })
}

const saveAndLeave = async () => (await sleep(500), redirect('done'))
const submit = () => new Event('submit')

describe('calls that wait', () => {
  test("do not start when another hook's call ends", async () => {
    const work = vi.fn(sleep)
    const app = await open(work)
    app.first.save(500)
    app.first.save(1)
    app.second.save(50)
    await tick(499)
    expect(work.mock.calls).toEqual([[500], [50]])
  })

  test('are dropped after a redirect only if the same hook has the same input', async () => {
    const work = vi.fn(async (input) => (await sleep(input.ms), redirect('slow')))
    const app = await open(work)
    app.second.save({ ms: 200 })
    app.second.save({ ms: 50 })
    for (const ms of [50, 50, 60]) app.first.save({ ms })
    await tick(50)
    expect([app.onEnd.mock.calls, app.first.input]).toEqual([[[true], [true]], { ms: 60 }])
    await tick(500)
    expect(work.mock.calls.map(([{ ms }]) => ms)).toEqual([200, 50, 60, 50])
  })

  test('leave their input on show when they are dropped as repeats', async () => {
    const app = await open(async () => (await sleep(50), redirect('slow')))
    app.first.save('piano')
    app.first.save('piano')
    await tick(100)
    expect([app.first.input, app.all]).toEqual(['piano', ['piano']])
  })
})

test('two calls with the same input are both sent, if neither is a submit', async () => {
  const work = vi.fn(() => sleep(100))
  const app = await open(work)
  app.first.save('one more')
  app.first.save('one more')
  await tick(1000)
  expect(work).toHaveBeenCalledTimes(2)
})

test('a hook that stops being parallel still sends its calls', async () => {
  const work = vi.fn()
  const app = await open(work)
  for (const parallel of [true, false]) {
    app.options.parallel = parallel
    app.first.save()
    await tick(1000)
  }
  expect(work).toHaveBeenCalledTimes(2)
})

test("a navigate() inside an action asks the blockers, unlike a guard's", async () => {
  const app = await open(() => app.router.navigate('done'))
  app.isDirty = true
  app.first.save()
  await tick(1000)
  expect([app.url(), app.blocker.blocked]).toEqual(['/', true])
})

test("an action's error is reported as an action's", async () => {
  const app = await open(() => Promise.reject(new Error('offline')))
  app.first.save()
  await tick(0)
  expect(app.onError.mock.calls).toEqual([
    [new Error('offline'), { source: 'action', name: 'form', url: '/' }],
  ])
})

test('invalid() from a loader says where it belongs', async () => {
  const app = await open(() => {}, {
    routes: { done: { path: '/done', loader: () => Promise.reject(invalid('No.')) } },
    errorComponent: page('Error'),
  })
  await app.go('done')
  expect(app.onError.mock.lastCall[0].message).toContain('useAction')
})

// React 18 itself needs the window's events in development.
test.skipIf(version.startsWith('18.'))(
  'it saves where the window has no events, as in React Native',
  async () => {
    const app = await open(() => 'saved')
    vi.stubGlobal('removeEventListener', undefined)
    app.first.save()
    await tick(1000)
    vi.unstubAllGlobals()
    expect(app.first.result).toBe('saved')
  },
)

test('a save that ends after its router has unmounted loads nothing', async () => {
  const app = await open(() => sleep(100))
  app.first.save()
  app.unmount()
  const loads = app.loader.mock.calls.length
  await tick(1000)
  expect(app.loader).toHaveBeenCalledTimes(loads)
})

test.for([
  ['starts it again, so that it shows no data from before the save', undefined, 1500],
  ['with reload: false does not hold it up', false, 1000],
])('a save that ends during a navigation %s', async ([, reload, ms]) => {
  const guard = () => sleep(1000)
  const app = await open(() => sleep(500), { routes: { done: { path: '/done', guard } } })
  app.options.reload = reload
  app.first.save()
  await app.go('done')
  await tick(ms - 1)
  expect(app.url()).toBe('/')
  await tick(1)
  expect(app.url()).toBe('/done')
})

test('a form that goes back to its earlier data is sent again', async () => {
  const work = vi.fn(() => sleep(100))
  const app = await open(work)
  for (const item of ['piano', 'harp', 'piano']) app.first.save({ item }, submit())
  await tick(1000)
  expect(work.mock.calls.map(([{ item }]) => item)).toEqual(['piano', 'harp', 'piano'])
})

test('a form can be sent again after the reload that followed it has failed', async () => {
  const work = vi.fn()
  const app = await open(work)
  app.loader.mockRejectedValue(new Error('offline'))
  for (const count of [1, 2]) {
    app.first.save({ item: 'piano' }, submit())
    await tick(1000)
    expect(work).toHaveBeenCalledTimes(count)
  }
})

describe("another page's pending view", () => {
  async function saveAndGo(reload) {
    const routes = { slow: { path: '/slow', loader: () => sleep(5000), pendingComponent: page('Wait') } }
    const app = await open(() => {}, { routes })
    app.loader.mockImplementation(reload)
    app.shell.save('piano')
    await tick(1000)
    await app.go('slow')
    await tick(2000)
    return app
  }

  test('does not bring back the input of a call that has ended', async () => {
    const app = await saveAndGo(async () => 'fresh')
    expect([shown(), app.shell.input]).toEqual(['Wait', undefined])
  })

  test('does not make a call pending again whose reload has failed', async () => {
    const app = await saveAndGo(() => Promise.reject(new Error('offline')))
    expect([shown(), app.shell.pending, app.all]).toEqual(['Wait', false, []])
  })
})

test("the pending actions do not include the last user's", async () => {
  const app = await open(() => sleep(1000), { contextKey: 'ann' })
  app.first.save('secret')
  await act(async () => app.setProps({ contextKey: 'bob' }))
  await tick(100)
  expect(app.all).toEqual([])
})

test('in a modal, it is pending and keeps its input until both pages have fresh data', async () => {
  const routes = { dialog: { path: '/dialog', loader: () => sleep(100) } }
  const app = await open(() => {}, { routes })
  await app.go('dialog', {}, { modal: true })
  await tick(100)
  app.shell.save('piano')
  await tick(199)
  expect([app.shell.pending, app.shell.input]).toEqual([true, 'piano'])
  await tick(1)
  expect([app.shell.pending, app.shell.input]).toEqual([false, undefined])
})

describe('a redirect', () => {
  const openDialog = (app) => app.go('dialog', {}, { modal: true })
  function closeDialog(app) {
    document.body.addEventListener('click', () => app.router.navigate.go(-1), { once: true })
    fireEvent.click(document.body)
  }

  test('is not followed once the visitor has opened a modal', async () => {
    const app = await open(saveAndLeave)
    app.first.save()
    await openDialog(app)
    await tick(1000)
    expect(app.url()).toBe('/dialog')
  })

  test('is followed while the same page is loading for another query', async () => {
    const app = await open(saveAndLeave)
    app.first.save()
    await tick(450)
    app.loader.mockImplementation(() => sleep(1000))
    await app.go('form', { q: 'hat' })
    await tick(3000)
    expect(app.url()).toBe('/done')
  })

  describe('that is loading', () => {
    async function start() {
      const app = await open(() => redirect('slow'))
      app.first.save()
      await tick(100)
      return app
    }

    test.for([
      ['typing', (app) => app.setParams({ q: 'hat' })],
      ['typing with a debounce', (app) => app.setParams({ q: 'hat' }, { debounce: 50 })],
      ['a change of params', (app) => app.router.navigate(null, { q: 'hat' })],
      ['a link to the same page', (app) => app.router.navigate('form', {}, { hash: 'end' })],
    ])('is not called off by %s', async ([, stay]) => {
      const app = await start()
      await act(async () => stay(app))
      await tick(500)
      expect([app.url(), app.first.pending]).toEqual(['/', true])
      await tick(400)
      expect([app.url(), shown(), app.loader.mock.calls.length]).toEqual(['/slow', 'Slow', 1])
    })

    test.for([
      ['another page', ['done'], '/done'],
      ['the same page as a modal', ['form', { q: 'hat' }, { modal: true }], '/?q=hat'],
    ])('is called off by a link to %s', async ([, args, url]) => {
      const app = await start()
      await app.go(...args)
      await tick(3000)
      expect(app.url()).toBe(url)
    })

    test('to its own page takes typed text along', async () => {
      const app = await open(() => redirect('form', {}, { hash: 'end' }))
      app.first.save()
      await tick(50)
      act(() => app.setParams({ q: 'hat' }))
      await tick(1000)
      expect(app.url()).toBe('/?q=hat#end')
    })
  })

  test('is not followed from a modal that the visitor has closed and opened again', async () => {
    const app = await open(saveAndLeave)
    await openDialog(app)
    app.dialog.save()
    closeDialog(app)
    await openDialog(app)
    await tick(1000)
    expect(app.url()).toBe('/dialog')
  })

  test.for(["the app's", "the browser's, which a blocker has let through"])(
    'is not followed while Back is under way: %s',
    async (whose) => {
      const app = await open(saveAndLeave)
      await app.go('form', { q: 'hat' })
      await tick(100)
      app.shell.save()
      await tick(450)
      const { go } = app.history
      app.isDirty = whose !== "the app's"
      if (app.isDirty) act(() => go(-1))
      app.history.go = (delta) => void setTimeout(go, 100, delta)
      await act(async () => (app.isDirty ? app.blocker.proceed() : app.router.navigate.go(-1)))
      await tick(1000)
      expect([app.url(), app.shell.pending]).toEqual(['/', false])
    },
  )

  test('to another page that fails to load shows its error view', async () => {
    const routes = { done: { path: '/done', loader: () => Promise.reject(new Error('offline')) } }
    const app = await open(saveAndLeave, { routes, errorComponent: page('Error') })
    app.first.save()
    await tick(1000)
    expect([app.url(), shown()]).toEqual(['/done', 'Error'])
  })

  test.for([false, true])(
    'is not followed from a page that had been left before the call (%#)',
    async (transitions) => {
      const app = await open(saveAndLeave, { transitions })
      const { save } = app.first
      await app.go('slow')
      await tick(1000)
      save()
      await tick(3000)
      expect(app.url()).toBe('/slow')
    },
  )

  test('is followed from a component that had gone before the call, if its page is still there', async () => {
    let remove
    function Menu() {
      const [save] = useAction(saveAndLeave)
      useEffect(() => void (remove = save))
    }
    const app = await open(() => {})
    app.setProps({ children: <Menu /> })
    await app.go('dialog')
    app.setProps({ children: null })
    act(() => void remove())
    await tick(1000)
    expect(app.url()).toBe('/done')
  })

  test('is not followed while the visitor opens the same page as a modal', async () => {
    const app = await open(saveAndLeave)
    app.first.save()
    await tick(450)
    await app.go('form', { q: 'hat' }, { modal: true })
    await tick(1000)
    expect(app.url()).toBe('/?q=hat')
  })

  test('is followed although a <Redirect> has moved the visitor meanwhile', async () => {
    const component = () => <Redirect to="dialog" />
    const app = await open(saveAndLeave)
    app.first.save()
    act(() =>
      app.router.setRoutes({
        form: { path: '/', component },
        dialog: { path: '/dialog' },
        done: { path: '/done' },
      }),
    )
    await tick(100)
    expect(app.url()).toBe('/dialog')
    await tick(1000)
    expect(app.url()).toBe('/done')
  })

  test('that the visitor overtakes does not load the page that both leave', async () => {
    const app = await open(() => redirect('slow'))
    app.first.save()
    await tick(100)
    app.loader.mockClear()
    await app.go('slow', {}, { hash: 'end' })
    await tick(2000)
    expect([app.url(), app.loader.mock.calls.length]).toEqual(['/slow#end', 0])
  })

  describe('to its own page, which has failed to load,', () => {
    async function fail() {
      const app = await open((q) => q && redirect('form', { q }))
      app.loader.mockRejectedValueOnce(new Error('offline'))
      app.first.save('hat')
      await tick(1000)
      expect(app.url()).toBe('/')
      return app
    }

    test('is tried again with the next reload', async () => {
      const app = await fail()
      act(() => void app.router.reload())
      await tick(1000)
      expect(app.url()).toBe('/?q=hat')
    })

    test('is not tried again once the visitor is on the way elsewhere', async () => {
      const app = await fail()
      await app.go('slow')
      act(() => void app.router.reload())
      await tick(3000)
      expect(app.url()).toBe('/slow')
    })

    test.for([0, 5000])(
      'nor over text that has been typed since, with a debounce of %i',
      async (debounce) => {
        const app = await fail()
        act(() => app.setParams({ q: 'cap' }, { debounce }))
        act(() => void app.router.reload())
        await tick(10_000)
        expect(app.url()).toBe('/?q=cap')
      },
    )

    test('nor after a newer call', async () => {
      const app = await fail()
      app.first.save('')
      await tick(1000)
      expect(app.url()).toBe('/')
    })
  })

  test('to a download stops the reload under way until the browser has had time to leave', async () => {
    catchLeaving()
    const app = await open(async () => redirect.url('/files/7.pdf', { external: true }))
    const onReloaded = vi.fn()
    act(() => void app.router.reload().then(onReloaded))
    app.first.save()
    await tick(9999)
    act(() => void app.router.reload().then(onReloaded))
    await tick(0)
    expect([shown(), onReloaded.mock.calls.length]).toEqual(['1', 0])
    await tick(101)
    expect([shown(), onReloaded.mock.calls.length]).toEqual(['3', 2])
  })

  test("to a second download gets its own time, whatever is left of the first one's", async () => {
    catchLeaving()
    const app = await open(async () => redirect.url('/files/7.pdf', { external: true }))
    app.first.save()
    await tick(5000)
    app.second.save()
    await tick(9999)
    expect([app.second.pending, shown()]).toEqual([true, '1'])
  })
})
