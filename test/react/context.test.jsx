import { act } from '@testing-library/react'
import { notFound, redirect, useLoaderData } from 'pathpair'
import { describe, expect, test, vi } from 'vitest'
import { manualLoader, page, settle, shown } from '../support/app.jsx'
import { mountWithProps } from '../support/own-router.jsx'

const Invoices = () => [useLoaderData('invoices'), <input key="field" />]
const tableOf = (route) => ({
  login: { path: '/login', component: page('Sign in') },
  invoices: { path: '/', component: Invoices, ...route },
})

describe.each([[{}], [{ contextKey: 'ann' }], [{ contextKey: 'ann', transitions: true }]])(
  'with %j',
  (props) => {
    async function open(route, context) {
      const app = mountWithProps(tableOf(route), '/', { ...props, context })
      await settle()
      return Object.assign(app, { give: (next) => act(async () => app.setProps({ context: next })) })
    }

    test('a member that a loader has read loads the page again, which keeps what was typed', async () => {
      const app = await open({ loader: async ({ context }) => context.company }, { company: 'acme' })
      document.querySelector('input').value = 'typed'
      await app.give({ company: 'beta' })
      expect([shown(), document.querySelector('input').value]).toEqual(['beta', 'typed'])
    })

    test.for([
      ['a lost right', ({ user }) => user.isAdmin, { user: { isAdmin: true } }, { user: { isAdmin: false } }],
      ['a context that is a text', (user) => user, 'ann', ''],
      ['a context that goes away', (user) => user, { id: 1 }, undefined],
      ['a member that goes away', (context) => 'user' in context, { user: 1 }, {}],
      ['a member that comes', (context) => !{ ...context }.isBanned, {}, { isBanned: true }],
      [
        'a method that reads this',
        (context) => context.can(),
        {
          role: 1,
          can() {
            return this.role
          },
        },
        {
          role: 0,
          can() {
            return this.role
          },
        },
      ],
    ])('the guards run again for %s', async ([, admits, before, after]) => {
      const app = await open(
        { guard: ({ context }) => (admits(context) ? undefined : redirect('login')) },
        before,
      )
      expect(app.url()).toBe('/')
      await app.give(after)
      expect(shown()).toBe('Sign in')
    })

    test('equal data, new functions and members that nothing has read load nothing', async () => {
      const make = (theme) => ({ theme, auth: { user: { roles: ['a'] }, signOut() {} }, track() {} })
      const loader = vi.fn(({ context: { auth, track } }) => track() ?? auth.user.roles[0])
      const app = await open({ loader }, make('light'))
      await app.give(make('dark'))
      expect([shown(), loader.mock.calls.length]).toEqual(['a', 1])
    })

    test('an instance with private fields works, and counts by identity', async () => {
      class Session {
        #user
        constructor(user) {
          this.#user = user
        }
        get user() {
          return this.#user
        }
        greet() {
          return `Hello ${this.#user}`
        }
      }
      for (const loader of [({ context }) => context.greet(), ({ context }) => `Hello ${context.user}`]) {
        const app = await open({ loader }, new Session('ann'))
        await app.give(new Session('bob'))
        expect(shown()).toBe('Hello bob')
        app.unmount()
        document.body.replaceChildren()
      }
    })

    test('a member that is first read after it has changed is not missed', async () => {
      const late = manualLoader()
      const app = await open(
        { loader: async ({ context }) => (await late(), context.company) },
        { company: 'acme' },
      )
      await app.give({ company: 'beta' })
      await act(async () => late.calls[0].resolve())
      await act(async () => late.calls[1]?.resolve())
      expect(shown()).toBe('beta')
    })

    test('kept data is stale too', async () => {
      const app = await open(
        { staleTime: Infinity, loader: ({ context }) => context.company },
        { company: 'acme' },
      )
      await app.go('login')
      await app.give({ company: 'beta' })
      await app.move(-1)
      expect(shown()).toBe('beta')
    })

    test('a navigation under way starts again', async () => {
      const slow = manualLoader()
      const guard = ({ context }) => (context.isAdmin ? undefined : notFound())
      const app = mountWithProps(tableOf({ guard, loader: slow }), '/login', {
        ...props,
        context: { isAdmin: true },
      })
      await app.go('invoices')
      await act(async () => app.setProps({ context: { isAdmin: false } }))
      await act(async () => slow.calls[0].resolve('secret'))
      expect(shown()).toBe('Page not found')
    })
  },
)
