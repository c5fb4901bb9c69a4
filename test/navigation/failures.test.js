import { expect, test } from 'vitest'
import { openRouter } from '../support/headless.js'

const failing = (message) => () => {
  throw new Error(message)
}
const messagesOf = (mock) => mock.mock.calls.map(([error]) => error.message)

test("a guard's error is reported even if a loader above it fails too", () => {
  const children = { a: { path: 'a', guard: failing('guard') } }
  const { router, onError } = openRouter({ l: { path: '/l', loader: failing('loader'), children } }, '/l/a')
  expect([router.state.error.message, messagesOf(onError)]).toEqual(['loader', ['loader', 'guard']])
})

test("a layout's title that throws is reported once, however many pending views come first", async () => {
  const children = { a: { path: 'a', loader: async () => {} } }
  const { router, onError } = openRouter({ l: { path: '/l', title: failing('title'), children } }, '/l/a')
  await router.ready()
  expect(messagesOf(onError)).toEqual(['title'])
})
