import { notFound, redirect } from 'pathpair'
import { expect, test } from 'vitest'
import { flush, openRouter } from '../support/headless.js'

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

const above = { 'is not found': notFound, redirects: () => redirect('home'), fails: failing('above') }
const below = {
  guard: { guard: failing('below') },
  loader: { loader: failing('below') },
  'async loader': { loader: async () => failing('below')() },
}

test.for(Object.keys(above).flatMap((outcome) => Object.keys(below).map((kind) => [kind, outcome])))(
  'the error of a %s is reported once, although the loader above it %s',
  async ([kind, outcome]) => {
    const children = { a: { path: 'a', ...below[kind] } }
    const { onError } = openRouter({ l: { path: '/l', loader: above[outcome], children } }, '/l/a')
    await flush()
    expect(messagesOf(onError).filter((message) => message === 'below')).toEqual(['below'])
  },
)

test('a loader that is aborted because the one above it failed is not reported', async () => {
  const loader = ({ signal }) => new Promise((_, reject) => signal.addEventListener('abort', reject))
  const children = { a: { path: 'a', loader } }
  const { onError } = openRouter({ l: { path: '/l', loader: failing('above'), children } }, '/l/a')
  await flush()
  expect(messagesOf(onError)).toEqual(['above'])
})

test("what the app's own listener on the history throws is reported, and the navigation goes on", async () => {
  const { router, history, onError, go } = openRouter({ a: { path: '/a' } })
  history.listen(failing('listener'))
  go('a')
  await flush()
  expect([router.state.name, messagesOf(onError)]).toEqual(['a', ['listener']])
})
