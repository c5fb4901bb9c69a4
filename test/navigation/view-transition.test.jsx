import { createMemoryHistory } from 'pathpair'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { openRouter } from '../support/headless.js'

beforeEach(() => {
  document.startViewTransition = vi.fn((update) => ({ ready: update() }))
})
afterEach(() => delete document.startViewTransition)

const routes = { p: { path: '/p/:id' } }
const swipeBack = ({ history }) => {
  vi.stubGlobal('event', { hasUAVisualTransition: true })
  history.back()
}

test.for([
  ['a change of page', true, 1, ({ go }) => go('p', { id: 2 })],
  ['Back', true, 1, ({ history }) => history.back()],
  ['a navigation that asks for one', false, 1, ({ go }) => go('home', {}, { viewTransition: true })],
  ['a navigation that does not ask', false, 0, ({ go }) => go('home')],
  ['a navigation that declines', true, 0, ({ go }) => go('home', {}, { viewTransition: false })],
  ['a change of the query', true, 0, ({ go }) => go(null, {}, { query: { a: 1 } })],
  ['a new table', true, 0, ({ router }) => router.setRoutes({ renamed: routes.p })],
  ['a swipe that the browser animates', true, 0, swipeBack],
])('%s, with viewTransition: %s, starts %i view transitions', async ([, viewTransition, count, act]) => {
  const history = createMemoryHistory({ initialEntries: ['/', '/p/1'] })
  const app = { ...openRouter(routes, undefined, { history, viewTransition }), history }
  act(app)
  await app.router.ready()
  expect(document.startViewTransition).toHaveBeenCalledTimes(count)
})
