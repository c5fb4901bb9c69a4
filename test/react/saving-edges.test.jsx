import { act, fireEvent } from '@testing-library/react'
import { Outlet, redirect, text, useAction, useLoaderData, useModal, usePendingActions } from 'pathpair'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { page, shown } from '../support/app.jsx'
import { catchLeaving } from '../support/leaving.js'
import { mountWithProps } from '../support/own-router.jsx'
import { sleep, tick } from '../support/time.js'

beforeEach(() => void vi.useFakeTimers())

/** A page with two actions, `first` and `second`, that both run `work`. Its data counts its loads, of 100 ms each. */
async function open(work, { routes, ...props } = {}) {
  const hooks = {}
  function useSave() {
    const [save, state] = useAction(work)
    return { ...state, save: (...input) => act(() => void save(...input).then(hooks.onEnd)) }
  }
  function Form() {
    Object.assign(hooks, { first: useSave(), second: useSave() })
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

  test('is not followed from a modal that the visitor has closed and opened again', async () => {
    const app = await open(saveAndLeave)
    await openDialog(app)
    app.dialog.save()
    closeDialog(app)
    await openDialog(app)
    await tick(1000)
    expect(app.url()).toBe('/dialog')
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
