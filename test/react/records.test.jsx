import { act, fireEvent, screen } from '@testing-library/react'
import { int, Link, oneOf, Outlet, required, text, useModal, useParamState } from 'pathpair'
import { describe, expect, test } from 'vitest'
import { mountWithProps } from '../support/own-router.jsx'

const field = () => document.querySelector('input')
const Form = () => <input />

describe.each([false, true])('with transitions %s', (transitions) => {
  /** Whether the form stays mounted from the first URL through the others. */
  async function keeps(route, [first, ...urls], options) {
    const app = mountWithProps({ form: { component: Form, ...route } }, first, { transitions })
    const before = field()
    for (const url of urls) await act(async () => app.router.navigate.url(url, options))
    expect([app.router.state.status, field()]).toEqual(['ok', expect.anything()])
    return before.isConnected
  }
  const pairs = { mayTerminate: true, children: { pairs: { path: '/*' } } }

  test.for([
    ['a path param', { path: '/:slug' }, '/a', '/b'],
    ['a rest param', { path: '/*file' }, '/a/b', '/a/c'],
    ['a pair named id', { path: '/*', pairs: { id: int } }, '/id/1', '/id/2'],
    ['an undeclared pair named id', { path: '/*' }, '/id/1', '/id/2'],
    ['the id of a child that only adds pairs', { path: '/edit', ...pairs }, '/edit/id/1', '/edit/id/2'],
    ['the same, from no pairs', { path: '/edit', ...pairs }, '/edit', '/edit/id/2'],
    ['a query key named id', { path: '/', query: { id: int } }, '/?id=1', '/?id=2'],
    ['a required key', { path: '/', query: { sku: required(text) } }, '/?sku=a', '/?sku=b'],
    ['a param in remountOn', { path: '/', query: { q: text }, remountOn: ['q'] }, '/?q=a', '/?q=b'],
    [
      "a parent's param",
      { path: '/:org', component: undefined, children: { index: { component: Form } } },
      '/a',
      '/b',
    ],
  ])('%s names another record', async ([, route, ...urls]) => {
    expect(await keeps(route, urls)).toBe(false)
  })

  test.for([
    ['the language', { path: '/:lang/edit' }, '/en/edit', '/de/edit'],
    ['a oneOf', { path: '/:step', constraints: { step: oneOf('a', 'b') } }, '/a', '/b'],
    ['another pair or query key', { path: '/*', query: { q: text } }, '/id/1/tab/a', '/id/1/tab/b?q=x'],
    ['a param that remountOn leaves out', { path: '/:id/:tab', remountOn: ['id'] }, '/1/a', '/1/b'],
    ['any param, under remountOn: []', { path: '/:id', remountOn: [], ...pairs }, '/1', '/2'],
    ["a child's param", { path: '/', children: { item: { path: ':id' } } }, '/1', '/2'],
  ])('%s does not', async ([, route, ...urls]) => {
    expect(await keeps(route, urls)).toBe(true)
  })

  test.for([
    [true, { path: '/note[/:id]' }, '/note', '/note/5'],
    [true, { path: '/note[/:id]', defaults: { id: 0 } }, '/note', '/note/5'],
    [true, { path: '/note', ...pairs }, '/note', '/note/id/5'],
    [false, { path: '/note[/:id]' }, '/note/4', '/note/5'],
    [false, { path: '/note[/:id]', defaults: { id: 4 } }, '/note', '/note/5'],
    [false, { path: '/note[/:id]' }, '/note', '/note/5', '/note'],
  ])(
    'only a param that first appears by replace keeps the page: %s (%#)',
    async ([isKept, route, ...urls]) => {
      expect(await keeps(route, urls, { replace: true })).toBe(isKept)
    },
  )

  test.for([
    [true, 'word', {}],
    [false, 'id', {}],
    [false, 'word', { remountOn: ['word'] }],
  ])('useParamState keeps the page: %s, for the path param %s with %j', async ([isKept, name, options]) => {
    function Search() {
      const [params, set] = useParamState('search')
      return <input value={params[name]} onChange={(event) => set({ [name]: event.target.value })} />
    }
    const app = mountWithProps({ search: { path: `/:${name}`, component: Search, ...options } }, '/a', {
      transitions,
    })
    const before = field()
    before.focus()
    await act(async () => fireEvent.change(before, { target: { value: 'ab' } }))
    expect([app.url(), before.isConnected, document.activeElement]).toEqual(['/ab', isKept, field()])
  })

  describe('the focus is not left on the body', () => {
    function open(link) {
      const Photo = () => [
        <h1 key="title">Photo</h1>,
        <Link key="next" to="photo" params={{ id: 2 }} {...link}>
          Next
        </Link>,
      ]
      const Modals = () => <div role="dialog">{useModal()?.element}</div>
      const routes = {
        home: { path: '/' },
        photo: { path: '/photo/*', pairs: { id: int }, component: Photo },
      }
      return mountWithProps(routes, '/', {
        transitions,
        children: [<Outlet key="page" />, <Modals key="modal" />],
      })
    }

    test.for([
      [{}, 'Photo'],
      [{ focus: false }, 'Next'],
      [{ modal: true }, 'Next'],
    ])('after a link with %j', async ([link, wanted]) => {
      const app = open(link)
      await app.go('photo', { id: 1 }, link)
      const next = screen.getByText('Next')
      next.focus()
      await act(async () => next.click())
      expect([next.isConnected, document.activeElement.textContent]).toEqual([false, wanted])
    })
  })
})
