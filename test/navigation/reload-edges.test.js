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
