import { act } from '@testing-library/react'
import { notFound, Outlet, useLoaderData, useNavigation } from 'pathpair'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { page, shown } from '../support/app.jsx'
import { mountWithProps } from '../support/own-router.jsx'
import { sleep, tick } from '../support/time.js'

beforeEach(() => void vi.useFakeTimers())

describe.each([false, true])('with transitions %s', (transitions) => {
  /** Opens a tab of a project, whose reload then fails. Its loader takes 500 ms, and throws what `server.fail` gives. */
  async function open(props) {
    const server = { value: 'old' }
    async function loader({ context }) {
      await sleep(500)
      if (server.fail) throw server.fail()
      return server.value + (context?.user ?? '')
    }
    const Project = () => (
      <>
        {useLoaderData('project')} {!!useNavigation().reloadError && '(failed) '}
        <textarea />
        <Outlet />
      </>
    )
    const children = {
      plan: { path: '/plan', component: page('Plan') },
      team: { path: '/team', component: page('Team') },
      slow: { path: '/slow', loader: () => sleep(800), component: page('Slow') },
      cost: { path: '/cost', loader: ({ parent }) => parent(), component: page('Cost') },
    }
    const routes = { project: { path: '/:id', loader, component: Project, children } }
    const views = { errorComponent: page('Error'), notFoundComponent: page('Gone') }
    const app = mountWithProps(routes, '/1/plan', { transitions, ...views, ...props })
    await tick(500)
    server.fail = () => new Error('offline')
    act(() => void app.router.reload())
    await tick(500)
    async function visit(tab, id = '1') {
      await app.go(`project/${tab}`, { id })
      for (let count = 0; count < 4; count++) await tick(250)
    }
    return { ...app, server, visit, field: document.querySelector('textarea') }
  }

  test.for([
    ['team', 'Team', {}],
    ['slow', 'Slow', { pendingComponent: page('Wait') }],
    ['cost', 'Error', {}],
  ])('a layout that fails to load again stays, with its old data, around %s', async ([tab, view, props]) => {
    const app = await open(props)
    await app.visit(tab)
    expect([app.url(), shown(), app.field.isConnected]).toEqual([`/1/${tab}`, `old (failed) ${view}`, true])
    expect(app.onError).toHaveBeenCalledTimes(2)
  })

  test.for([
    ['the browser comes online', () => act(() => void window.dispatchEvent(new Event('online')))],
    ['the next navigation', (app) => app.visit('plan')],
  ])('it loads again at %s', async ([, action]) => {
    const app = await open()
    await app.visit('team')
    Object.assign(app.server, { value: 'new', fail: undefined })
    await action(app)
    await tick(500)
    expect(shown()).toMatch(/^new (Team|Plan)$/)
  })

  test("it also stays if the visitor goes on from another page's pending view", async () => {
    const app = await open({ pendingComponent: page('Wait') })
    await app.go('project/slow', { id: '1' })
    await tick(250)
    expect(shown()).toMatch(/Wait$/)
    await app.visit('team')
    expect([shown(), app.field.isConnected]).toEqual(['old (failed) Team', true])
  })

  test('once it has loaded again, its data serves its other pages', async () => {
    const app = await open()
    app.server.fail = undefined
    await app.visit('team')
    app.server.value = 'new'
    await app.visit('plan')
    expect(shown()).toBe('old Plan')
  })

  test("its data does not stand in for another record's", async () => {
    const app = await open()
    await app.visit('team', '2')
    expect(shown()).toBe('Error')
  })

  test('nor for a record that is gone', async () => {
    const app = await open()
    app.server.fail = notFound
    await app.visit('team')
    expect(shown()).toBe('Gone')
  })

  test("nor if it may be another user's", async () => {
    const app = await open({ context: { user: 'ann' } })
    app.setProps({ context: { user: 'bob' } })
    await app.visit('team')
    expect(shown()).toBe('Error')
  })
})
