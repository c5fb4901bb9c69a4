import { act, fireEvent, screen } from '@testing-library/react'
import {
  invalid,
  Link,
  Outlet,
  redirect,
  useAction,
  useBlocker,
  useLoaderData,
  useModal,
  useNavigate,
  usePendingActions,
} from 'pathpair'
import { version } from 'react'
import { createPortal } from 'react-dom'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { click, page, shown } from '../support/app.jsx'
import { catchLeaving } from '../support/leaving.js'
import { mountWithProps } from '../support/own-router.jsx'
import { sleep, tick } from '../support/time.js'

beforeEach(() => void vi.useFakeTimers())

const browserAsks = () => !window.dispatchEvent(new Event('beforeunload', { cancelable: true }))

describe.each([false, true])('with transitions %s', (transitions) => {
  /** A form whose action is `work`, over a server that loads in 100 ms. `app.tree` is what its hooks last gave. */
  async function open(work, { options, isDirty, view, routes, ...props } = {}) {
    const server = { value: 'old', loads: 0 }
    const tree = {}
    function Form() {
      const [save, state] = useAction((input) => work(input, server, tree), options)
      const blocker = useBlocker(!!isDirty, { except: save })
      // A page that a modal covers leaves `tree` to that.
      Object.assign(useModal()?.element ? {} : tree, {
        save,
        ...state,
        blocker,
        modal: useModal(),
        navigate: useNavigate(),
        all: usePendingActions(),
      })
      const data = useLoaderData()
      return (
        view?.(save) ?? (
          <form onSubmit={save}>
            {data}
            <input name="item" defaultValue="piano" />
            <input name="file" type="file" />
            <Link to="done" aria-label="done" />
          </form>
        )
      )
    }
    async function loader() {
      const { value, isDown } = server
      server.loads++
      await sleep(100)
      if (isDown) throw new Error('offline')
      return value
    }
    const table = {
      form: { path: '/', loader, component: Form },
      dialog: { path: '/dialog', component: Form },
      done: { path: '/done', component: page('Done') },
      ...routes,
    }
    const Modals = () => useModal()?.element
    const app = mountWithProps(table, '/', {
      transitions,
      children: [<Outlet key="page" />, <Modals key="modal" />],
      ...props,
    })
    await tick(100)
    const results = []
    return Object.assign(app, {
      server,
      tree,
      results,
      save: (...input) => act(() => void tree.save(...input).then((result) => results.push(result))),
      submit: () => fireEvent.submit(document.forms[0]),
    })
  }
  const write = async ({ value, ms, fails }, server) => {
    await sleep(ms)
    if (fails) throw new Error(value)
    server.value = value
  }

  describe('calls of one hook', () => {
    test.for([
      [undefined, 'second'],
      [{ parallel: true }, 'first'],
    ])('with %j leave the server on the %s value', async ([options, wanted]) => {
      const app = await open(write, { options })
      app.save({ value: 'first', ms: 400 })
      app.save({ value: 'second', ms: 50 })
      await tick(1000)
      expect([shown(), app.results, app.tree.pending]).toEqual([wanted, [true, true], false])
    })

    test('make the tab ask before it closes, only while one is waiting', async () => {
      const app = await open(write)
      app.save({ ms: 100 })
      expect(browserAsks()).toBe(false)
      app.save({ ms: 100 })
      expect(browserAsks()).toBe(true)
      await tick(100)
      expect(browserAsks()).toBe(false)
    })

    test('are dropped, if still waiting, for a new user', async () => {
      const work = vi.fn(write)
      const app = await open(work, { contextKey: 'ann' })
      app.save({ ms: 100 })
      app.save({ ms: 100 })
      await act(async () => app.setProps({ contextKey: 'bob' }))
      expect([app.results, browserAsks()]).toEqual([[false], false])
      await tick(1000)
      expect(work).toHaveBeenCalledTimes(1)
    })

    test.for([undefined, { parallel: true }])(
      'show any failure until a later call, with %j',
      async (options) => {
        const app = await open(write, { options })
        app.save({ value: 'lost', ms: 100, fails: true })
        app.save({ value: 'kept', ms: 50 })
        await tick(1000)
        expect([shown(), app.tree.error.message]).toEqual(['kept', 'lost'])
        app.save({ ms: 50 })
        expect(app.tree.error).toBe(undefined)
      },
    )

    test('never bring an older input back', async () => {
      const app = await open(write, { options: { parallel: true } })
      app.save({ value: 'slow', ms: 1000 })
      app.save({ value: 'quick', ms: 50 })
      await tick(149)
      expect(app.tree.input.value).toBe('quick')
      await tick(1)
      expect([app.tree.input, app.tree.pending]).toEqual([undefined, true])
    })

    test('that end together share their reloads', async () => {
      const app = await open(write, { options: { parallel: true } })
      for (let ms = 0; ms < 50; ms++) app.save({ value: `${ms}`, ms })
      await tick(1000)
      expect([shown(), app.server.loads, app.tree.all]).toEqual(['49', 3, []])
    })
  })

  test('after a reload that fails, it is no longer pending, and its input lasts until fresh data comes', async () => {
    const app = await open(write)
    app.server.isDown = true
    app.save({ value: 'new', ms: 10 })
    await tick(1000)
    expect([shown(), app.tree.pending, app.tree.input.value, app.tree.error, app.tree.all]).toEqual([
      'old',
      false,
      'new',
      undefined,
      [],
    ])
    app.server.isDown = false
    act(() => void app.router.reload())
    await tick(99)
    expect([app.tree.pending, app.tree.input.value]).toEqual([false, 'new'])
    await tick(1)
    expect([shown(), app.tree.input]).toEqual(['new', undefined])
  })

  test('a Response that is not ok is a failure', async () => {
    const response = new Response(null, { status: 500 })
    const app = await open(async () => response)
    app.save()
    await tick(1000)
    expect([app.results, app.tree.error.cause, app.server.loads]).toEqual([[false], response, 1])
  })

  describe('the same call twice', () => {
    test('a form is not sent again while it is pending, unless its data has changed', async () => {
      const work = vi.fn(() => sleep(100))
      const app = await open(work)
      app.submit()
      await tick(150)
      app.submit()
      document.querySelector('input').value = 'harp'
      app.submit()
      app.submit()
      await tick(1000)
      app.submit()
      expect(work.mock.calls.map(([form]) => form.get('item'))).toEqual(['piano', 'harp', 'harp'])
    })

    test("nor are the values that a form library hands over with the form's event", async () => {
      const work = vi.fn(() => sleep(100))
      const app = await open(work)
      for (const count of [1, 2]) app.save({ item: 'piano' }, new Event('submit', { bubbles: count > 1 }))
      await tick(1000)
      expect([work.mock.calls.length, app.results]).toEqual([1, [true, true]])
    })

    test.for([
      ['with a Date', () => ({ day: new Date(0) })],
      ['with plain data', () => ({ text: 'a' })],
    ])('nor are the values that a submit handler makes itself, %s', async ([, values]) => {
      const work = vi.fn(() => sleep(100))
      const app = await open(work, {
        view: (save) => <form onSubmit={(event) => (event.preventDefault(), save(values()))} />,
      })
      app.submit()
      app.submit()
      await tick(1000)
      expect(work).toHaveBeenCalledTimes(1)
    })

    test('two clicks on different parts of one button are repeats', async () => {
      const work = vi.fn(async () => (await sleep(100), redirect('done')))
      await open(work, {
        view: (save) => (
          <button onClick={save}>
            <i>Icon</i>
            <b>Label</b>
          </button>
        ),
      })
      click('Icon')
      click('Label')
      await tick(1000)
      expect(work).toHaveBeenCalledTimes(1)
    })

    test('a value that comes again after another is no repeat', async () => {
      const app = await open(
        async (value, server) => (await sleep(100), (server.value = value), redirect('form')),
      )
      for (const value of ['a', 'b', 'a']) app.save(value)
      await tick(1000)
      expect(shown()).toBe('a')
    })

    test('any other call is, until one has redirected', async () => {
      const work = vi.fn(
        async () => (await sleep(100), work.mock.calls.length > 1 ? redirect('slow') : undefined),
      )
      const app = await open(work, { routes: { slow: { path: '/slow', loader: () => sleep(500) } } })
      for (let count = 0; count < 3; count++) app.save(7)
      await tick(300)
      app.save(7)
      await tick(1000)
      expect([work.mock.calls.length, app.url(), app.onError.mock.calls]).toEqual([2, '/slow', []])
    })
  })

  describe('its redirect', () => {
    test.for([false, true])(
      'is followed after a new user, although a guard has redirected meanwhile: %s',
      async (waits) => {
        const guard = ({ context }) => (context.user ? undefined : redirect('login'))
        const routes = { login: { path: '/login' }, members: { path: '/members', guard, component: Members } }
        function Members() {
          const [signOut] = useAction(async () => {
            await sleep(10)
            app.setProps({ context: {}, contextKey: undefined })
            if (waits) await sleep(100)
            return redirect('done')
          })
          return <button onClick={() => signOut()}>Sign out</button>
        }
        const app = await open(write, { routes, context: { user: 'ann' }, contextKey: 'ann' })
        await app.go('members')
        click('Sign out')
        for (const ms of [10, 100, 1000]) await tick(ms)
        expect(app.url()).toBe('/done')
      },
    )

    test.for([
      ['the action', '/done'],
      ['the visitor', '/'],
    ])('after %s has closed its modal, ends at %s', async ([who, url]) => {
      const app = await open(async (_input, _server, tree) => {
        const { close } = tree.modal
        await sleep(50)
        if (who === 'the action') close()
        await sleep(500)
        return redirect('done')
      })
      await app.go('dialog', {}, { modal: true })
      app.save()
      if (who === 'the visitor') {
        document.body.addEventListener('click', app.tree.modal.close, { once: true })
        fireEvent.click(document.body)
      }
      await tick(1000)
      expect(app.url()).toBe(url)
    })

    test('to its own page keeps that if the load fails, and is followed with the next reload', async () => {
      const app = await open(async () => redirect('form', {}, { query: { saved: 1 } }))
      const field = document.querySelector('input')
      app.server.isDown = true
      app.save()
      await tick(1000)
      expect([field.isConnected, app.url(), app.tree.pending]).toEqual([true, '/', false])
      app.server.isDown = false
      act(() => void window.dispatchEvent(new Event('online')))
      await tick(1000)
      expect([field.isConnected, app.url()]).toEqual([true, '/?saved=1'])
    })

    test('is not followed while Back is under way', async () => {
      const app = await open(async () => (await sleep(50), redirect('done')))
      await app.go('dialog')
      const { go } = app.history
      app.history.go = (delta) => setTimeout(go, 200, delta)
      app.save()
      await app.move(-1)
      await tick(1000)
      expect(app.url()).toBe('/')
    })

    test.for([
      ['ten seconds', () => tick(10_000)],
      [
        'the document comes back',
        async () =>
          act(() => void window.dispatchEvent(new PageTransitionEvent('pageshow', { persisted: true }))),
      ],
    ])('out of the app keeps it pending, and loads nothing, until %s', async ([, end]) => {
      const opened = catchLeaving()
      const work = vi.fn(async () => redirect.url('/pay', { external: true }))
      const app = await open(work, { isDirty: true })
      app.save()
      await tick(500)
      app.save()
      act(() => void app.router.reload())
      expect([
        app.tree.pending,
        app.server.loads,
        work.mock.calls.length,
        opened.mock.calls,
        browserAsks(),
      ]).toEqual([true, 1, 1, [['/pay']], false])
      await end()
      await tick(100)
      expect([app.tree.pending, app.server.loads, browserAsks()]).toEqual([false, 2, true])
    })
  })

  describe('a blocker with except', () => {
    test.for([
      ['close()', (tree) => tree.modal.close(), '/'],
      ['navigate', (tree) => tree.navigate('dialog', {}, { query: { a: 1 } }), '/dialog?a=1'],
      ['navigate.go', (tree) => tree.navigate.go(-1), '/'],
    ])('lets %s through if that follows a success at once', async ([, leave, url]) => {
      const app = await open(write, { isDirty: true })
      await app.go('dialog', {}, { modal: true })
      const { save, ...tree } = app.tree
      act(() => void save({ ms: 10 }).then(() => leave(tree)))
      await tick(1000)
      expect(app.url()).toBe(url)
    })

    test.for([
      ['later', { ms: 10 }, () => sleep(50)],
      ['after a failure', { ms: 10, fails: true }, () => {}],
    ])('asks %s', async ([, input, wait]) => {
      const app = await open(write, { isDirty: true })
      act(
        () =>
          void app.tree
            .save(input)
            .then(wait)
            .then(() => app.tree.navigate('done')),
      )
      await tick(1000)
      expect([app.url(), app.tree.blocker.blocked]).toEqual(['/', true])
    })
  })

  test("the submit of a dialog's form, in a portal, is not taken for that of the form around it", async () => {
    const work = vi.fn()
    const dialog = createPortal(
      <form aria-label="label" onSubmit={(event) => event.preventDefault()} />,
      document.body,
    )
    await open(work, { view: (save) => <form onSubmit={save}>{dialog}</form> })
    fireEvent.submit(screen.getByLabelText('label'))
    await tick(100)
    expect(work).not.toHaveBeenCalled()
  })

  test.runIf(!version.startsWith('18.')).for([
    ['invalid()', () => invalid('No.'), 'typed'],
    ['an error', () => Promise.reject(new Error('offline')), 'typed'],
    ['a success', () => {}, ''],
    ['a failure with other input', () => invalid('No.'), 'typed', (form) => ({ text: form.get('text') })],
  ])(
    'with <form action>, after %s the field holds the right text',
    async ([, work, wanted, toInput = (form) => form]) => {
      const app = await open(work, {
        view: (save) => (
          <form action={(form) => save(toInput(form))}>
            <textarea name="text" />
          </form>
        ),
      })
      const field = document.querySelector('textarea')
      field.value = 'typed'
      await act(async () => app.submit())
      await tick(1000)
      expect(field.value).toBe(wanted)
      field.form.reset()
      expect(field.value).toBe('')
    },
  )
})
