// What a server publishes of its loaders' data, and what the browser does about the rest and about its own user.
import { act } from '@testing-library/react'
import {
  createMemoryHistory,
  createRouter,
  dehydrate,
  Outlet,
  redirect,
  Redirect,
  Router,
  useLoaderData,
  useMatches,
} from 'pathpair'
import { useEffect, useState } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { allowLayoutEffectWarnings } from '../support/app.jsx'

const open = (routes, options) =>
  createRouter({ routes, history: createMemoryHistory({ initialEntries: ['/pay'] }), ...options })

async function serve(routes, options) {
  const router = open(routes, options)
  await router.ready()
  const root = document.createElement('div')
  root.innerHTML = renderToString(<Router router={router} />)
  allowLayoutEffectWarnings()
  return { root, json: dehydrate(router) }
}

async function hydrate({ root, json }, routes, options, props) {
  const onRecoverableError = vi.fn()
  const router = open(routes, { hydrate: JSON.parse(json), ...options })
  await router.ready()
  const element = (given) => <Router router={router} {...given} />
  const hydrated = await act(async () => hydrateRoot(root, element(props), { onRecoverableError }))
  onTestFinished(() => act(() => hydrated.unmount()))
  expect(onRecoverableError).not.toHaveBeenCalled()
  return { router, render: (given) => act(async () => hydrated.render(element(given))) }
}

const Pay = () => <p>{useLoaderData('site/pay').text}</p>
const below = (component, pay) => ({
  login: { path: '/login', component: () => 'Sign in' },
  site: {
    component,
    loader: () => 'menu',
    children: {
      pay: {
        path: '/pay',
        loader: async () => ({ name: 'Ann', text: 'salary' }),
        title: (_, { name }) => name,
        component: Pay,
        ...pay,
      },
    },
  },
})

describe('dehydrate', () => {
  const crumbs = (read) =>
    function Crumbs() {
      return useMatches().map(read)
    }
  function Leaves() {
    return [useLoaderData('site'), <Redirect key="" to="login" />]
  }

  test.for([
    ['an outlet', Outlet, {}, ['Ann', 'salary']],
    ['no outlet', () => null, {}, []],
    ['a <Redirect>', Leaves, {}, []],
    ['the names of the matches', crumbs(({ name }) => name), {}, []],
    ['their titles', crumbs(({ title }) => title), {}, ['Ann']],
    ['the data of one', crumbs((match) => match.name === 'site' && match.data), {}, ['menu']],
    ['a page that reads no data', Outlet, { component: () => null }, ['Ann']],
  ])('after a render with %s publishes only what was read', async ([, layout, pay, published]) => {
    const { json } = await serve(below(layout, pay))
    expect(['menu', 'Ann', 'salary'].filter((word) => json.includes(word))).toEqual(published)
  })

  test('gives all the data of a router that was never rendered, and never the contextKey', async () => {
    const router = open(
      below(() => null),
      { contextKey: 'ann@example.com' },
    )
    await router.ready()
    expect(dehydrate(router)).toMatch(/menu.*salary/)
    expect(dehydrate(router)).not.toContain('example')
  })
})

describe.for([false, true])('data that was kept back, with transitions %s', (transitions) => {
  function Late() {
    const [isOpen, setOpen] = useState(false)
    // oxlint-disable-next-line react/set-state-in-effect -- It must open only in the browser.
    useEffect(() => setOpen(true), [])
    return [useMatches().at(-1).title, isOpen && <Outlet key="" />]
  }
  async function openLate(pay) {
    const served = await serve(below(Late))
    // Under transitions, an outlet with no pending view has no Suspense boundary, on the server either.
    const options = {
      onError: vi.fn(),
      pendingComponent: () => '…',
      errorComponent: ({ error }) => error.message,
    }
    await hydrate(served, below(Late, pay), options, { transitions })
    return { ...served, ...options }
  }

  test('loads before a component reads it, with no guard if there is no context', async () => {
    let arrive
    const guard = vi.fn()
    const { root, onError } = await openLate({ guard, loader: () => new Promise((done) => (arrive = done)) })
    expect(root.textContent).toBe('Ann…')
    await act(async () => arrive({ name: 'Anna', text: 'loaded' }))
    expect([root.textContent, guard.mock.calls, onError.mock.calls]).toEqual(['Annaloaded', [], []])
  })

  test('shows the error view where it is read, if it cannot load', async () => {
    const { root } = await openLate({ loader: () => Promise.reject(new Error('Offline')) })
    expect(root.textContent).toBe('AnnOffline')
    console.error.mockClear()
  })
})

describe('after hydration', () => {
  const as = (user) => ({ context: { user }, contextKey: user })
  function guarded() {
    const loader = vi.fn(async ({ context }) => ({ text: `salary of ${context.user}` }))
    const guard = vi.fn(({ context }) => (context.user ? undefined : redirect('login')))
    const { login, site } = below(Outlet, { guard, loader, title: undefined })
    return { routes: { login, site: { ...site, loader: undefined } }, guard, loader }
  }

  test.for([
    ['the same user', as('ann'), 'salary of ann', 1, 0],
    ['another user', as('bob'), 'salary of bob', 1, 1],
    ['a stranger', as(undefined), 'Sign in', 1, 0],
    ['a stranger with no key', { context: {} }, 'Sign in', 1, 0],
    ['a router with no context', {}, 'salary of ann', 0, 0],
  ])('the guards decide for %s', async ([, visitor, text, guards, loads]) => {
    for (const [options, props] of [
      [visitor, {}],
      [{}, visitor],
    ]) {
      const served = await serve(guarded().routes, as('ann'))
      const { routes, guard, loader } = guarded()
      await hydrate(served, routes, options, props)
      const counts = [guard.mock.calls.length, loader.mock.calls.length]
      expect([served.root.textContent, ...counts]).toEqual([text, guards, loads])
    }
  })

  test("another user's page leaves the screen before the new data has come", async () => {
    const served = await serve(guarded().routes, as('ann'))
    const { routes, loader } = guarded()
    loader.mockReturnValue(new Promise(() => {}))
    await hydrate(served, routes, { pendingComponent: () => '…' }, as('bob'))
    expect(served.root.textContent).toBe('…')
  })

  test("a change of context makes the server's data stale", async () => {
    const served = await serve(below(Outlet))
    const loader = ({ context }) => ({ text: context.word })
    const { render } = await hydrate(served, below(Outlet, { loader }), {}, { context: { word: 'one' } })
    expect(served.root.textContent).toBe('salary')
    await render({ context: { word: 'two' } })
    expect(served.root.textContent).toBe('two')
  })
})
