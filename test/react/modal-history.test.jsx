import { act } from '@testing-library/react'
import {
  createMemoryHistory,
  Link,
  notFound,
  Outlet,
  redirect,
  text,
  useBlocker,
  useLoaderData,
  useModal,
  useParamState,
} from 'pathpair'
import { lazy, Suspense } from 'react'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { page, shown } from '../support/app.jsx'
import { mountWithProps } from '../support/own-router.jsx'

const tick = (ms) => act(() => vi.advanceTimersByTimeAsync(ms))
const slow = (value) => new Promise((done) => setTimeout(done, 100, value))
beforeEach(() => void vi.useFakeTimers())

describe.each([false, true])('with transitions %s', (transitions) => {
  /** A list, with photos that open over it. `app.list` and `app.photo` hold what their hooks last gave. */
  async function open({
    list,
    photo,
    layout,
    when = {},
    dialog = (modal) => <>[{modal.element}]</>,
    ...props
  } = {}) {
    const trees = {}
    function List() {
      const [{ q = '' }, set] = useParamState('site/list')
      trees.list = { set, blocker: useBlocker(when.list ?? false) }
      return `List ${q}/${useLoaderData('site/list')}`
    }
    function Photo() {
      const [{ id }] = useParamState('site/photo')
      trees.photo = { modal: useModal(), blocker: useBlocker(when.photo ?? false) }
      return [`Photo ${id}`, <Link key="link" modal={false} aria-label="expand" />]
    }
    function Shell() {
      const modal = useModal()
      trees.shell = { modal, blocker: useBlocker(when.shell ?? false) }
      return [<Outlet key="page" />, modal && <dialog key="modal">{dialog(modal)}</dialog>]
    }
    const children = {
      list: {
        path: '/list',
        query: { q: text },
        loader: ({ params }) => params.q ?? '',
        component: List,
        ...list,
      },
      photo: { path: '/photo/:id', component: Photo, ...photo },
      other: { path: '/other', component: page('Other') },
    }
    const history = createMemoryHistory({ initialEntries: ['/list'] })
    const routes = { home: { path: '/' }, site: { children, ...layout } }
    const app = mountWithProps(routes, '', { transitions, history, children: <Shell />, ...props })
    await tick(1000)
    return Object.assign(app, {
      trees,
      openPhoto: (id = 1, options) => app.go('site/photo', { id }, { modal: true, ...options }),
      close: () => act(async () => trees.shell.modal.close()),
      view: () => [shown(), app.url(), history.index],
    })
  }

  test("the app's close() is not lost while a blocked Back is being undone", async () => {
    let isDirty = true
    const app = await open({ when: { photo: () => isDirty } })
    await app.openPhoto()
    const { go } = app.history
    app.history.go = (delta) => void setTimeout(go, 50, delta)
    await app.move(-1)
    await tick(50)
    isDirty = false
    await app.close()
    await tick(1000)
    expect([...app.view(), app.trees.shell.modal]).toEqual(['List /', '/list', 0, null])
  })

  describe('close ends on the page below', () => {
    const moves = {
      'never moves': () => () => {},
      'moves late': (go) => (delta) => setTimeout(go, 250, delta),
      'stops short': (go) => (delta) => go(delta + 1),
    }

    test.for(Object.keys(moves))('in a history that %s, and works again', async (kind) => {
      const app = await open()
      app.history.go = moves[kind](app.history.go)
      for (let times = 0; times < 2; times++) {
        await app.openPhoto(1)
        await app.openPhoto(2)
        await app.close()
        await tick(400)
        expect(app.view().slice(0, 2)).toEqual(['List /', '/list'])
      }
    })

    test.for(Object.keys(moves))('in a history that %s, with one question from a blocker', async (kind) => {
      const app = await open({ when: { photo: true } })
      await app.openPhoto(1)
      await app.openPhoto(2)
      act(() => app.trees.photo.blocker.proceed())
      const { go } = app.history
      app.history.go = (delta) => (delta > 0 ? go : moves[kind](go))(delta)
      await app.close()
      await tick(400)
      expect([shown(), app.url(), app.trees.photo.blocker.blocked]).toEqual([
        'List /[Photo 2]',
        '/photo/2',
        true,
      ])
      act(() => app.trees.photo.blocker.proceed())
      await tick(400)
      expect(app.view().slice(0, 2)).toEqual(['List /', '/list'])
    })

    test.for(Object.keys(moves))(
      'before a navigation that follows it, in a history that %s',
      async (kind) => {
        const app = await open()
        await app.openPhoto(1)
        await app.openPhoto(2)
        app.history.go = moves[kind](app.history.go)
        await app.close()
        await app.go('site/other')
        await tick(2000)
        expect([shown(), app.url()]).toEqual(['Other', '/other'])
      },
    )

    test('when a modal took its entry, and another was pushed', async () => {
      const app = await open()
      await app.openPhoto(1, { replace: true })
      await app.openPhoto(2)
      await app.close()
      expect(app.view()).toEqual(['List /', '/list', 0])
    })

    test('while the next modal is loading', async () => {
      const app = await open({ photo: { loader: ({ params }) => params.id === '1' || slow() } })
      await app.openPhoto(1)
      await app.openPhoto(2)
      app.history.go = moves['moves late'](app.history.go)
      await app.close()
      await tick(1000)
      expect(app.view()).toEqual(['List /', '/list', 0])
    })

    test("while a new user's page is loading", async () => {
      const app = await open({ contextKey: 'ann', layout: { loader: slow } })
      await app.openPhoto()
      await tick(100)
      const { close } = app.trees.photo.modal
      app.setProps({ contextKey: 'bob' })
      await act(async () => close())
      await tick(1000)
      expect(app.view()).toEqual(['List /', '/list', 0])
    })

    test('once, however often it is called while that page is being guarded', async () => {
      const app = await open({ list: { guard: () => slow() } })
      await app.openPhoto()
      await app.close()
      await app.close()
      await tick(1000)
      expect(app.view()).toEqual(['List /', '/list', 0])
    })
  })

  test('the close of a modal that has been left does not close the next', async () => {
    const app = await open()
    await app.openPhoto(1)
    const { close } = app.trees.photo.modal
    await app.close()
    await app.openPhoto(2)
    await act(async () => close())
    expect(shown()).toBe('List /[Photo 2]')
  })

  describe('an entry is a modal again', () => {
    test('not once a reload has redirected it', async () => {
      const guard = vi.fn()
      const app = await open({ photo: { guard } })
      await app.openPhoto(1, { replace: true })
      guard.mockImplementationOnce(() => redirect('site/list'))
      await act(() => app.router.reload())
      await app.openPhoto(2)
      await app.move(-1)
      expect(app.view()).toEqual(['List /', '/list', 0])
    })

    test.for([
      ['the router', (app) => app.go('site/photo', { id: 2 })],
      ['another script', (app) => act(async () => app.history.push('/photo/2'))],
    ])('only if %s has not pushed another in its place', async ([, push]) => {
      const app = await open()
      await app.openPhoto(1)
      await app.move(-1)
      await push(app)
      await app.move(-1)
      await app.move(1)
      expect(app.view()).toEqual(['Photo 2', '/photo/2', 1])
    })

    test('only over the page that it was opened on', async () => {
      const app = await open()
      await app.openPhoto(1)
      await app.move(-1)
      await app.go('site/other', {}, { replace: true })
      await app.move(1)
      expect(shown()).toBe('Photo 1')
    })

    test('not over the same page in another entry, but once its own is back', async () => {
      const app = await open()
      await app.openPhoto(1)
      await app.go('site/list', { q: 'x' })
      await app.move(-1)
      expect(shown()).toBe('Photo 1')
      await app.move(-1)
      await app.move(1)
      expect(shown()).toBe('List /[Photo 1]')
    })

    test('if a plain anchor in the modal pushed it, but not if it was the full page', async () => {
      const app = await open()
      await app.openPhoto(1)
      await act(async () => app.history.push('/photo/1#notes'))
      expect(shown()).toBe('List /[Photo 1]')
      await app.openPhoto(1, { modal: false })
      await app.move(-3)
      await app.move(1)
      await app.move(2)
      expect(shown()).toBe('Photo 1')
    })
  })

  test("old data is not refreshed behind a modal's error view, which would skip its guard", async () => {
    const guard = vi.fn(() => JSON.parse(''))
    const album = { loader: () => 'album', staleTime: 0 }
    const children = {
      open: { path: '/open', component: page('Open') },
      shut: { path: '/shut', guard, component: page('Secret') },
    }
    const Shell = () => [<Outlet key="page" />, <dialog key="modal">{useModal()?.element}</dialog>]
    const routes = { home: { path: '/', component: page('Home') }, album: { ...album, children } }
    const app = mountWithProps(routes, '/open', {
      transitions,
      children: <Shell />,
      errorComponent: () => 'Failed',
    })
    await app.go('home')
    await app.go('album/shut', {}, { modal: true })
    await tick(1000)
    expect([shown(), guard.mock.calls.length]).toEqual(['HomeFailed', 1])
  })

  test('a modal becomes a full page if a new table has another route at its URL', async () => {
    const app = await open()
    await app.openPhoto()
    act(() =>
      app.router.setRoutes({
        list: { path: '/list' },
        film: { path: '/photo/:id', component: page('Film') },
      }),
    )
    await tick(1000)
    expect([shown(), app.trees.shell.modal]).toEqual(['Film', null])
  })

  test('reload() resolves only once the modal has fresh data too', async () => {
    const app = await open({ list: { loader: () => slow('') }, photo: { loader: slow } })
    await app.openPhoto()
    await tick(100)
    const onEnd = vi.fn()
    act(() => void app.router.reload().then(onEnd))
    await tick(199)
    expect(onEnd).not.toHaveBeenCalled()
    await tick(1)
    expect(onEnd).toHaveBeenCalledOnce()
  })

  describe('the page below', () => {
    test('is not opened a second time if its guard redirects as the modal closes', async () => {
      const guard = vi.fn()
      const app = await open({ list: { guard } })
      await app.openPhoto()
      guard.mockClear().mockImplementation(() => redirect('site/other'))
      await app.close()
      await tick(1000)
      expect([...app.view(), guard.mock.calls.length]).toEqual(['Other', '/other', 0, 1])
    })

    test('is not found once the modal has opened, if a reload has found that out meanwhile', async () => {
      const loader = vi.fn(() => '')
      const app = await open({
        list: { loader },
        photo: { guard: slow.bind(null, undefined) },
        notFoundComponent: page('Gone'),
      })
      loader.mockImplementation(() => Promise.reject(notFound()))
      act(() => {
        void app.router.reload()
        app.router.navigate('site/photo', { id: 1 }, { modal: true })
      })
      await tick(1000)
      expect([shown(), app.router.state.pending]).toEqual(['Gone[Photo 1]', null])
    })

    test('stays if the modal is closed while a change to it is loading, and that fails', async () => {
      const loader = ({ params }) => (params.q ? slow().then(() => Promise.reject(new Error('offline'))) : '')
      const app = await open({ list: { loader }, errorComponent: page('Error') })
      await app.openPhoto()
      act(() => app.trees.list.set({ q: 'hat' }))
      await app.close()
      await tick(1000)
      expect(shown()).toBe('List hat/')
    })

    test.for([
      ['close', (app) => app.close()],
      ['Back', (app) => app.move(-1)],
      ['Back from a third page', async (app) => (await app.go('site/other'), app.move(-2))],
    ])('is changed by its setter, and the address has that after %s', async ([, leave]) => {
      const app = await open()
      await app.openPhoto()
      act(() => app.trees.list.set({ q: 'hat' }))
      expect(app.view()).toEqual(['List hat/hat[Photo 1]', '/photo/1', 1])
      await leave(app)
      expect(app.view()).toEqual(['List hat/hat', '/list?q=hat', 0])
    })

    test.for([0, 50, 150, 400])(
      'keeps a change while a slow modal opens and closes, with a debounce of %i',
      async (debounce) => {
        const app = await open({
          list: { loader: ({ params }) => slow(params.q ?? '') },
          photo: { loader: slow },
        })
        act(() => app.trees.list.set({ q: 'hat' }, { debounce, replace: true }))
        await app.openPhoto()
        await tick(300)
        expect(shown()).toMatch(/^List hat\/\w*\[Photo 1]$/)
        await app.close()
        await tick(1000)
        expect(app.view()).toEqual(['List hat/hat', '/list?q=hat', 0])
      },
    )

    test.for(['before', 'after'])('keeps a change that is made just %s close', async (order) => {
      const app = await open({ list: { loader: ({ params }) => slow(params.q ?? '') } })
      await app.openPhoto()
      const steps = [() => app.trees.list.set({ q: 'hat' }, { replace: true }), app.trees.shell.modal.close]
      act(() => (order === 'before' ? steps : steps.toReversed()).forEach((step) => step()))
      await tick(1000)
      expect(app.view()).toEqual(['List hat/hat', '/list?q=hat', 0])
    })

    test('is put right if its guard refuses a change, and the modal stays', async () => {
      const app = await open({ list: { guard: ({ params }) => params.q && redirect('home') } })
      await app.openPhoto()
      act(() => app.trees.list.set({ q: 'hat' }))
      expect(app.view()).toEqual(['List /[Photo 1]', '/photo/1', 1])
    })
  })

  describe('a blocker', () => {
    test("is not asked about a modal's redirect in place of a later click", async () => {
      const loader = () => slow().then(() => redirect('home'))
      const app = await open({ photo: { loader }, when: { list: true } })
      await app.openPhoto()
      await app.go('site/other')
      await tick(1000)
      await act(async () => app.trees.list.blocker.proceed())
      await tick(1000)
      expect(app.url()).toBe('/other')
    })

    test('is told which side is a modal', async () => {
      const photo = vi.fn(({ from, to }) => !from.modal && !to.modal)
      const app = await open({ when: { photo } })
      await app.openPhoto()
      await app.move(-1)
      await app.move(1)
      await app.close()
      await app.openPhoto()
      await app.openPhoto(2)
      expect(photo.mock.calls.map(([{ from, to }]) => `${+from.modal}${+to.modal}`).join()).toBe('10,10,11')
    })

    test.for([
      ['photo', true],
      ['list', true],
      ['shell', false],
    ])(
      'in the %s, when the modal becomes a full page at the same URL: asked is %s',
      async ([tree, isAsked]) => {
        const app = await open({ when: { [tree]: true } })
        await app.openPhoto()
        act(() => app.trees[tree].blocker.proceed())
        await app.openPhoto(1, { hash: 'notes' })
        expect(app.url()).toBe('/photo/1#notes')
        act(() => document.querySelector('[aria-label=expand]').click())
        expect(shown()).toBe(isAsked ? 'List /[Photo 1]' : 'Photo 1')
      },
    )
  })

  describe('a modal', () => {
    test('becomes a full page in its entry once nothing calls useModal()', async () => {
      const routes = {
        list: { path: '/', component: page('List') },
        photo: { path: '/photo', component: page('Photo') },
      }
      const Modals = () => useModal()?.element
      const app = mountWithProps(routes, '/', {
        transitions,
        children: [<Outlet key="page" />, <Modals key="modal" />],
      })
      await app.go('photo', {}, { modal: true })
      expect(shown()).toBe('ListPhoto')
      await act(async () => app.setProps({ children: [<Outlet key="page" />] }))
      await tick(0)
      expect([shown(), app.url(), app.history.index]).toEqual(['Photo', '/photo', 1])
    })

    test.for([1000, 5000])('is waited for if its dialog takes %i ms to load', async (ms) => {
      const Dialog = lazy(
        () => new Promise((done) => setTimeout(done, ms, { default: ({ children }) => <>[{children}]</> })),
      )
      const app = await open({
        dialog: ({ element }) => (
          <Suspense>
            <Dialog>{element}</Dialog>
          </Suspense>
        ),
      })
      await app.openPhoto()
      for (let time = 0; time < 6000; time += 500) await tick(500)
      expect(shown()).toBe('List /[Photo 1]')
    })
  })
})
