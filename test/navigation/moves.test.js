import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { openRouter } from '../support/headless.js'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

/** A router on /p/3, after /p/1 and /p/2, whose history takes `ms` to move. */
function open(ms, extra) {
  const app = openRouter({ p: { path: '/p/:id' }, ...extra }, '/p/1')
  for (const id of [2, 3]) app.go('p', { id })
  const { go } = app.history
  app.history.go = (delta) => ms < Infinity && setTimeout(go, ms, delta)
  return Object.assign(app, { place: () => [app.router.state.location.pathname, app.history.index] })
}

test.for([
  [100, 2],
  [Infinity, 3],
])('a navigation waits for a move that takes %d ms, but not for long', async ([ms, index]) => {
  const { go, place } = open(ms)
  go.go(-1)
  go('home')
  await vi.advanceTimersByTimeAsync(400)
  expect(place()).toEqual(['/', index])
})

test('moves are made one after another', async () => {
  const { go, place } = open(100)
  go.back('home')
  go.back('home')
  go.back('home')
  await vi.advanceTimersByTimeAsync(200)
  expect(place()).toEqual(['/', 0])
})

test('a move past the entries that the app has made holds nothing up', () => {
  const { go, place } = open(Infinity)
  go.go(1)
  go.go(-3)
  go('home')
  expect(place()).toEqual(['/', 3])
})

test('a navigation that is loading writes no entry while a move is under way', async () => {
  const slow = {
    path: '/slow',
    loader: () => new Promise((done) => setTimeout(done, 250)),
    pendingComponent: () => null,
  }
  const { go, place } = open(300, { slow })
  go('slow')
  go.go(-1)
  await vi.advanceTimersByTimeAsync(1000)
  expect(place()).toEqual(['/p/2', 1])
})

test('navigate.back takes its fallback where going back moves nothing', async () => {
  const { go, place } = open(Infinity)
  go.back('home')
  await vi.advanceTimersByTimeAsync(400)
  expect(place()).toEqual(['/', 2])
})
