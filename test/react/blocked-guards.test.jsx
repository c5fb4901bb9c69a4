import { act, fireEvent } from '@testing-library/react'
import { Link, Outlet, useBlocker } from 'pathpair'
import { beforeEach, expect, test, vi } from 'vitest'
import { page, shown } from '../support/app.jsx'
import { mountWithProps } from '../support/own-router.jsx'

const tick = (ms) => act(() => vi.advanceTimersByTimeAsync(ms))
const sleep = (ms) => new Promise((done) => setTimeout(done, ms))
beforeEach(() => void vi.useFakeTimers())

/** A form with unsaved changes, and a page whose guard or loader is given `navigate`. */
function open(kind, work, url = '/form') {
  const seen = { admin: false }
  function Shell() {
    Object.assign(seen, useBlocker(true))
    return [<Outlet key="page" />, <Link key="link" to="login" />]
  }
  const Admin = () => void (seen.admin = true)
  const routes = {
    form: { path: '/form', component: page('Form') },
    login: { path: '/login', component: page('Login') },
    admin: { path: '/admin', [kind]: () => work(app?.router.navigate), component: Admin },
  }
  let app = undefined
  app = mountWithProps(routes, url, { children: <Shell /> })
  async function visitAdmin() {
    await app.go('admin')
    act(() => seen.proceed())
  }
  return Object.assign(app, { seen, visitAdmin })
}

test.for(['guard', 'loader'])(
  'a %s that calls navigate() redirects, with no second question',
  async (kind) => {
    const app = open(kind, (navigate) => navigate('login'))
    await app.visitAdmin()
    expect([shown(), app.seen.admin]).toEqual(['Login', false])
  },
)

const afterAwait = [
  ['ends', (navigate) => sleep(10).then(() => navigate('login'))],
  ['goes on', (navigate) => sleep(10).then(() => (navigate('login'), sleep(50)))],
]

test.for(
  afterAwait.flatMap((each) => [
    [...each, 'stay', 'Form'],
    [...each, 'proceed', 'Login'],
  ]),
)(
  'a guard that calls navigate() after an await and then %s keeps its page closed (%#)',
  async ([, guard, answer, wanted]) => {
    const spy = vi.fn(guard)
    const app = open('guard', spy)
    await app.visitAdmin()
    await tick(1000)
    expect([shown(), app.seen.blocked, app.router.state.pending]).toEqual(['Form', true, null])
    act(() => app.seen[answer]())
    await tick(1000)
    expect([shown(), app.seen.admin]).toEqual([wanted, false])
    expect(spy).toHaveBeenCalledTimes(1)
  },
)

test('after Back there is no page to stay on, so such a guard has its way', async () => {
  let refuses = false
  const app = open('guard', (navigate) => sleep(10).then(() => void (refuses && navigate('login'))), '/admin')
  await tick(100)
  await app.go('form')
  act(() => app.seen.proceed())
  Object.assign(app.seen, { admin: false })
  refuses = true
  await app.move(-1)
  act(() => app.seen.proceed())
  await tick(1000)
  expect([shown(), app.seen.admin, app.seen.blocked]).toEqual(['Login', false, false])
})

test('a click that is held up while a guard runs does not keep that page from opening', async () => {
  const app = open('guard', () => sleep(10))
  await app.visitAdmin()
  fireEvent.click(document.querySelector('a'))
  expect(app.seen.blocked).toBe(true)
  act(() => app.seen.stay())
  await tick(1000)
  expect(app.url()).toBe('/admin')
})
