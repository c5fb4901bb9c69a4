import { QueryClientProvider } from '@tanstack/react-query'
import { act, fireEvent, render, screen } from '@testing-library/react'
import { createMemoryHistory, createRouter, Outlet, Router, useAction, useModal } from 'pathpair'
import { Fragment, StrictMode, version } from 'react'
import { afterAll, beforeEach, describe, expect, test, vi } from 'vitest'
import { click } from '../support/app.jsx'
import { examplesOf } from '../support/doc-examples.js'
import { createScratch } from '../support/scratch.js'

const { folder, remove } = createScratch(examplesOf('docs/saving-data.md'))
afterAll(remove)
const { routes } = await import(`${folder}/routes.ts`)
const { api } = await import(`${folder}/api.ts`)
const { HookForm } = await import(`${folder}/hook-form.tsx`)
const query = await import(`${folder}/query.tsx`)

/** The page's line for closing a modal after saving. */
function Rename() {
  const modal = useModal()
  const [save] = useAction((form) => api.update(1, { name: form.get('name') }))
  async function submit(event) {
    if (await save(event)) modal?.close()
  }
  return (
    <form onSubmit={submit}>
      <input name="name" />
      <button>Save</button>
    </form>
  )
}

const WithQuery = (props) => <QueryClientProvider client={query.queryClient} {...props} />
/** react-hook-form and TanStack Query are installed beside React 19, and import that one. */
const isReact18 = version.startsWith('18.')

/** In small steps, since React renders only when `act` ends. */
async function tick(ms) {
  for (let left = ms; left > 0; left -= 50) await act(() => vi.advanceTimersByTimeAsync(50))
}
const type = (value) => fireEvent.change(screen.getByRole('textbox'), { target: { value } })
const textOf = (role) => screen.queryByRole(role)?.textContent
const isStarred = () => screen.getByText('Star').getAttribute('aria-pressed') === 'true'

/** A server that takes 200 ms. It reads when it is asked, and writes when it answers. */
function serve() {
  const contacts = new Map(['Ann', 'Bob'].map((name, at) => [at + 1, { id: at + 1, name, starred: false }]))
  const server = { requests: [], isDown: false }
  vi.stubGlobal('fetch', async (url, { method, body }) => {
    const id = Number(url.split('/')[3])
    const read = id ? contacts.get(id) : [...contacts.values()]
    server.requests.push(`${method} ${id || 'all'}`)
    await new Promise((done) => setTimeout(done, 200))
    if (server.isDown || !read) return { ok: false, status: read ? 500 : 404 }
    if (method === 'PATCH') contacts.set(id, { ...read, ...JSON.parse(body) })
    if (method === 'DELETE') contacts.delete(id)
    return { ok: true, json: async () => read }
  })
  return server
}

beforeEach(() => {
  vi.useFakeTimers()
  query.queryClient.clear()
})

describe.each([false, true])('docs/saving-data.md, with transitions %s', (transitions) => {
  /** Opens the page's app, with other components for a contact's pages, or another loader. */
  async function open(url, { loader = routes.contact.loader, ...components } = {}) {
    const server = serve()
    const children = Object.fromEntries(
      Object.entries(routes.contact.children).map(([name, child]) => [
        name,
        { ...child, component: components[name] ?? child.component },
      ]),
    )
    const app = { server, history: createMemoryHistory({ initialEntries: [url] }), onError: vi.fn() }
    function Shell() {
      return [<Outlet key="page" />, <div key="modal">{useModal()?.element}</div>]
    }
    app.router = createRouter({
      routes: { ...routes, contact: { ...routes.contact, loader, children } },
      history: app.history,
      onError: app.onError,
    })
    const Provider = loader === query.loader ? WithQuery : Fragment
    render(
      <StrictMode>
        <Provider>
          <Router router={app.router} transitions={transitions}>
            <Shell />
          </Router>
        </Provider>
      </StrictMode>,
    )
    await tick(200)
    server.requests.length = 0
    return app
  }

  test('the form shows a problem and a failure, blocks other ways out, and saves with one load', async () => {
    const { server, router, onError } = await open('/contacts/1/edit')
    type('')
    click('Save')
    await tick(50)
    expect(textOf('alert')).toBe('Give a name.')
    type('Anna')
    server.isDown = true
    click('Save')
    await tick(200)
    expect([textOf('alert'), onError.mock.calls.length]).toEqual(['It could not be saved.', 1])
    server.isDown = false
    act(() => router.navigate('list'))
    click('Stay')
    click('Save')
    await tick(400)
    expect([textOf('heading'), server.requests]).toEqual(['Anna', ['PATCH 1', 'PATCH 1', 'GET 1']])
  })

  test('a delete loads only the list, in place of its entry', async () => {
    const { server, history } = await open('/contacts/1')
    click('Delete')
    await tick(400)
    expect([textOf('link'), history.index, server.requests]).toEqual(['Bob', 0, ['DELETE 1', 'GET all']])
  })

  test('the star changes at once and stays, or goes back if the write fails', async () => {
    const { server } = await open('/contacts/1')
    click('Star')
    for (let step = 0; step < 10; step++, await tick(50)) expect(isStarred()).toBe(true)
    server.isDown = true
    click('Star')
    expect(isStarred()).toBe(false)
    await tick(200)
    expect(isStarred()).toBe(true)
  })

  test('a row that is being deleted goes at once, and does not come back', async () => {
    await open('/')
    click('Delete Ann')
    for (let step = 0; step < 10; step++, await tick(50)) expect(textOf('link')).toBe('Bob')
  })

  test('the modal closes, and only the list below loads again', async () => {
    const { server, router } = await open('/', { edit: Rename })
    act(() => router.navigate('contact/edit', { id: 1 }, { modal: true }))
    await tick(200)
    type('Anna')
    click('Save')
    await tick(400)
    expect([textOf('textbox'), screen.getAllByRole('link')[0].textContent]).toEqual([undefined, 'Anna'])
    expect(server.requests).toEqual(['GET 1', 'PATCH 1', 'GET all'])
  })

  test.skipIf(isReact18)(
    "react-hook-form shows its own errors and the server's, and its dirty form may redirect",
    async () => {
      const { router } = await open('/contacts/1/edit', { edit: HookForm })
      for (const [name, problem] of [
        ['', 'Give a name.'],
        ['Bob', 'That name is taken.'],
        ['Bob', 'That name is taken.'],
      ]) {
        type(name)
        click('Save')
        await tick(250)
        expect(textOf('alert')).toBe(problem)
      }
      act(() => router.navigate('list'))
      expect(screen.queryByText('Leave without saving')).not.toBe(null)
      act(() => router.navigate('contact/edit', { id: 1 }))
      type('Anna')
      click('Save')
      await tick(650)
      expect(textOf('heading')).toBe('Anna')
    },
  )

  const withQuery = { show: query.QueryContact, loader: query.loader }

  test.skipIf(isReact18)('TanStack Query fetches a saved contact once, and a deleted one never', async () => {
    const { server, onError } = await open('/contacts/1', withQuery)
    click('Shout')
    await tick(450)
    expect(textOf('heading')).toBe('ANN')
    click('Delete')
    await tick(400)
    expect([textOf('link'), onError.mock.calls]).toEqual(['Bob', []])
    expect(server.requests).toEqual(['PATCH 1', 'GET 1', 'DELETE 1', 'GET all'])
  })

  test.skipIf(isReact18)('TanStack Query does not keep what it began to fetch before the write', async () => {
    const { router, onError } = await open('/contacts/1', withQuery)
    click('Shout')
    await tick(100)
    void query.queryClient.invalidateQueries({ refetchType: 'none' })
    act(() => void router.reload())
    await tick(400)
    expect([textOf('heading'), onError.mock.calls]).toEqual(['ANN', []])
  })

  test.skipIf(isReact18)(
    'a visitor who leaves for a page that TanStack Query is fetching gets there',
    async () => {
      const { router, onError } = await open('/contacts/1', withQuery)
      click('Shout')
      await tick(100)
      act(() => router.navigate('contact', { id: 2 }))
      await tick(400)
      expect([textOf('heading'), onError.mock.calls]).toEqual(['Bob', []])
    },
  )
})
