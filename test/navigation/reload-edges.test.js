import { redirect, Router, useAction } from 'pathpair'
import { createElement } from 'react'
import { renderToString } from 'react-dom/server'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { byHand, counter, openRouter, titled } from '../support/headless.js'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => vi.useRealTimers())

const MINUTE = 60_000

describe('kept data', () => {
  test('lasts half an hour from when its page was left, however long that was open', () => {
    const { go, title } = openRouter({ p: titled('/p', counter(), { staleTime: Infinity }) }, '/p')
    vi.advanceTimersByTime(60 * MINUTE)
    go('home')
    vi.advanceTimersByTime(30 * MINUTE - 1)
    go('p')
    expect(title()).toBe('1')
  })

  test('has its signal aborted by the first navigation after that', () => {
    const loader = vi.fn()
    const { go } = openRouter({ p: { path: '/p', loader, staleTime: Infinity }, q: { path: '/q' } }, '/p')
    go('home')
    vi.advanceTimersByTime(30 * MINUTE)
    go('q')
    expect(loader.mock.lastCall[0].signal.aborted).toBe(true)
  })

  test('of a page that was seen again outlasts that of pages seen before it', () => {
    const { go, title } = openRouter({ p: titled('/p/:n', counter(), { staleTime: Infinity }) })
    for (let n = 0; n < 30; n++) go('p', { n })
    for (const n of [0, 30, 31, 0]) go('p', { n })
    expect(title()).toBe('1')
  })

  test('is refreshed if it has grown old while its page was loading', async () => {
    const loader = byHand()
    const children = { a: { path: '/a' }, b: { path: '/b', loader } }
    const { go, title } = openRouter({ p: titled('/p', counter(), { staleTime: 1000, children }) }, '/p/a')
    go('home')
    go('p/b')
    vi.advanceTimersByTime(1000)
    loader.calls[0].resolve()
    await vi.advanceTimersByTimeAsync(0)
    expect(title()).toBe('2')
  })

  test('is not crowded out by preloads', async () => {
    const { go, router, title } = openRouter({ p: titled('/p/:n', counter(), { staleTime: Infinity }) })
    go('p', { n: 0 })
    go('home')
    for (let n = 1; n <= 30; n++) await router.preload('p', { n })
    go('home', {}, { hash: 'end' })
    go('p', { n: 0 })
    expect(title()).toBe('1')
  })

  test('has its signal aborted once a refresh has replaced it', () => {
    const loader = vi.fn()
    const { go } = openRouter({ p: { path: '/p', loader, staleTime: 0 } }, '/p')
    go('home')
    go('p')
    expect(loader.mock.calls.map(([{ signal }]) => signal.aborted)).toEqual([true, false])
  })
})

test('a link that is preloaded twice keeps its data through another navigation', async () => {
  const { go, router, title } = openRouter({ p: titled('/p', counter()), q: { path: '/q' } })
  await router.preload('p')
  await router.preload('p')
  go('q')
  go('p')
  expect(title()).toBe('1')
})

test("a preload's signal is aborted when the router is disposed of", async () => {
  const loader = vi.fn()
  const { router } = openRouter({ p: { path: '/p', loader } })
  await router.preload('p')
  router.dispose()
  expect(loader.mock.lastCall[0].signal.aborted).toBe(true)
})

test('a loader that asks for another reload is not aborted by that', () => {
  const loader = vi.fn()
  const { router } = openRouter({ p: { path: '/p', loader } }, '/p')
  loader.mockImplementationOnce(() => (void router.reload(), new Promise(() => {})))
  void router.reload()
  expect(loader.mock.calls[1][0].signal.aborted).toBe(false)
})

test('the router follows a listener on the history that pushes the same URL with a state', () => {
  const { go, history, router } = openRouter({ p: { path: '/p' } })
  history.listen(({ location }) => location.state || history.push('/p', 'noted'))
  go('p')
  expect([router.state.location.state, router.state.location.key]).toEqual(['noted', history.location.key])
})

describe('a failed reload', () => {
  const fail = (message) => () => Promise.reject(new Error(message))

  test('of an error view shows the new error', async () => {
    const loader = vi.fn(fail('first'))
    const { router } = openRouter({ p: { path: '/p', loader } }, '/p')
    await router.ready()
    loader.mockImplementation(fail('second'))
    expect((await router.reload()).error.message).toBe('second')
  })

  test('of the layout around a not-found view keeps both', async () => {
    const loader = vi.fn()
    const { router, onError } = openRouter(
      { p: { path: '/p', loader, notFoundComponent: () => null, children: { q: { path: '/q' } } } },
      '/p/nothing',
    )
    loader.mockImplementation(fail('offline'))
    expect([(await router.reload()).status, onError.mock.calls.length]).toEqual(['not-found', 1])
  })

  test('shows the error view if a new table has another route there', async () => {
    const { router } = openRouter({ p: { path: '/p' } }, '/p')
    router.setRoutes({ q: { path: '/p', loader: fail('offline') } })
    expect(await router.ready()).toMatchObject({ status: 'error', name: 'q' })
  })

  test('shows the error view if it was redirected to another record first', async () => {
    let isMerged = false
    function loader({ params }) {
      if (isMerged) throw params.id === '1' ? redirect('p', { id: '2' }) : new Error('offline')
    }
    const { router } = openRouter({ p: { path: '/p/:id', loader } }, '/p/1')
    isMerged = true
    expect(await router.reload()).toMatchObject({ status: 'error', url: '/p/2' })
  })

  test("does not hand a layout's old data to the routes of a new table", async () => {
    const table = (loader) => ({
      p: { path: '/p', loader, children: { a: { path: '/a' }, b: { path: '/b' } } },
    })
    const { go, router } = openRouter(table(counter()), '/p/a')
    router.setRoutes(table(fail('offline')))
    await router.ready()
    go('p/b')
    expect((await router.ready()).status).toBe('error')
  })
})

test('only the last thirty preloads are held', async () => {
  const loader = vi.fn()
  const { go, router } = openRouter({ p: { path: '/p/:n', loader } })
  for (let n = 0; n <= 30; n++) await router.preload('p', { n })
  expect(loader.mock.calls.slice(0, 2).map(([{ signal }]) => signal.aborted)).toEqual([true, false])
  go('p', { n: 0 })
  expect(loader).toHaveBeenCalledTimes(32)
})

test('the signal of data on screen does not abort until a reload has replaced it', async () => {
  const loader = byHand()
  const { router } = openRouter({ p: { path: '/p', loader } }, '/p')
  loader.calls[0].resolve()
  await router.ready()
  const reloaded = router.reload()
  expect(loader.calls[0].signal.aborted).toBe(false)
  loader.calls[1].resolve()
  await reloaded
  expect(loader.calls[0].signal.aborted).toBe(true)
})

test('a reload settles if the router is disposed of before it ends', async () => {
  const [loader, onEnd] = [vi.fn(), vi.fn()]
  const { router } = openRouter({ p: { path: '/p', loader } }, '/p')
  loader.mockReturnValue(new Promise(() => {}))
  void router.reload().then(onEnd)
  router.dispose()
  await vi.advanceTimersByTimeAsync(0)
  expect(onEnd).toHaveBeenCalledOnce()
})

test('a preload that has failed does not fail the visit', async () => {
  const loader = vi.fn().mockRejectedValueOnce(new Error('offline')).mockResolvedValue('fresh')
  const { go, router } = openRouter({ p: titled('/p', loader) })
  await router.preload('p')
  go('p')
  expect((await router.ready()).title).toBe('fresh')
})

test('an action runs where there is no window', async () => {
  const saves = []
  const Form = () => void saves.push(useAction(() => 'saved')[0])
  const { router } = openRouter({ p: { path: '/p', component: Form } }, '/p')
  renderToString(createElement(Router, { router }))
  expect(await saves[0]()).toBe(true)
})
