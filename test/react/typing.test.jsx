import { act, fireEvent, screen } from '@testing-library/react'
import {
  int,
  json,
  Link,
  list,
  Outlet,
  redirect,
  text,
  useBlocker,
  useLocation,
  useModal,
  useParamState,
} from 'pathpair'
import * as v from 'valibot'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { click } from '../support/app.jsx'
import { mountWithProps } from '../support/own-router.jsx'

const tick = (ms) => act(() => vi.advanceTimersByTimeAsync(ms))
const slow = () => new Promise((done) => setTimeout(done, 100))
const field = () => screen.getByRole('textbox')
const type = (keys) =>
  [...keys].forEach((key) => fireEvent.change(field(), { target: { value: field().value + key } }))
beforeEach(() => void vi.useFakeTimers())

describe.each([false, true])('with transitions %s', (transitions) => {
  async function open(url, { q = text, options, onClick, useExtra = () => {}, ...route } = {}) {
    const tree = {}
    function Search() {
      const [params, set] = useParamState('list', options)
      Object.assign(tree, { params, set })
      useExtra(params, set)
      return (
        <>
          <input value={params.q ?? ''} onChange={(event) => set({ q: event.target.value })} />
          <button onClick={() => onClick(set)}>change</button>
          <Link params={{ page: 2 }}>next</Link>
          <Link params={{ tags: ['x'] }}>tag</Link>
        </>
      )
    }
    const query = { q, page: int, tags: list(text), range: json() }
    const routes = {
      home: { path: '/' },
      old: { path: '/old', redirect: 'list' },
      list: { path: '/list', query, component: Search, ...route },
    }
    const app = mountWithProps(routes, url, { transitions, children: <Outlet /> })
    await tick(1000)
    return Object.assign(app, { tree })
  }

  test.for([
    ['waits for its debounce', { debounce: 5000 }],
    ['has failed to load', {}],
  ])('text that %s is not shown to the next user, or written to their URL', async ([, options]) => {
    const loader = vi.fn(slow)
    const app = await open('/list', { loader, options })
    if (!options.debounce) loader.mockRejectedValueOnce(new Error('offline'))
    type('x')
    await tick(1000)
    expect(field().value).toBe('x')
    app.setProps({ contextKey: 'bob' })
    await tick(1000)
    expect(field().value).toBe('')
    await tick(10_000)
    expect([app.url(), field().value]).toEqual(['/list', ''])
  })

  test('text that fails to load is not lost if a reload follows at once', async () => {
    const loader = vi.fn(slow)
    const app = await open('/list', { loader })
    loader.mockImplementation(({ params }) => slow().then(() => params.q && Promise.reject(new Error('500'))))
    type('x')
    // The second comes too late for the navigation, which starts again only once.
    for (let count = 0; count < 2; count++) act(() => void app.router.reload())
    await tick(1000)
    expect([app.url(), field().value]).toEqual(['/list', 'x'])
  })

  test("text that fails to load does not take a plain anchor's fragment out of the address", async () => {
    const loader = ({ params }) => params.q && slow().then(() => Promise.reject(new Error('500')))
    const app = await open('/list', { guard: slow, loader })
    type('x')
    act(() => app.history.push('/list#end'))
    await tick(1000)
    expect([app.url(), field().value]).toEqual(['/list#end', 'x'])
  })

  test('text that is sent again after a failure does not make a blocker ask a second time', async () => {
    const loader = vi.fn(slow)
    let blocker
    const app = await open('/list', { loader, useExtra: () => (blocker = useBlocker(true)) })
    loader.mockRejectedValueOnce(new Error('offline'))
    type('x')
    act(() => blocker.proceed())
    await tick(1000)
    act(() => void app.router.reload())
    await tick(1000)
    expect([app.url(), blocker.blocked]).toEqual(['/list?q=x', false])
  })

  test("a key that comes before the page's effects have run is shown at once", async () => {
    const app = await open('/', { loader: () => Promise.resolve(), options: { debounce: 5000 } })
    vi.useRealTimers()
    // `act` would run the effects before the key.
    vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', false)
    const appeared = new Promise((done) =>
      new MutationObserver(done).observe(document.body.firstChild, { childList: true }),
    )
    app.router.navigate('list')
    await appeared
    const { set } = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value')
    for (const key of 'saw') {
      set.call(field(), field().value + key)
      field().dispatchEvent(new Event('input', { bubbles: true }))
      await Promise.resolve()
    }
    expect(field().value).toBe('saw')
  })

  describe.each([
    ['nothing to load', {}],
    ['a slow loader', { loader: slow }],
  ])('with %s', (_, route) => {
    test.for([
      [undefined, undefined, 1],
      [undefined, true, 1],
      [true, true, 0],
    ])('two changes in one handler (replace: %s, %s) add %i entries', async ([first, second, added]) => {
      function onClick(set) {
        set({ q: null }, { replace: first })
        set({ page: null }, { replace: second })
      }
      const app = await open('/list?q=a&page=2', { onClick, ...route })
      click('change')
      await tick(1000)
      expect([app.url(), app.history.index]).toEqual(['/list', added])
    })
  })

  test('two clicks are two entries, and so are two calls with a render between them', async () => {
    const next = (set) => set(({ page = 0 }) => ({ page: page + 1 }))
    const app = await open('/list', { onClick: next })
    click('change')
    click('change')
    act(() => next(app.tree.set))
    act(() => next(app.tree.set))
    expect([app.url(), app.history.index]).toEqual(['/list?page=4', 4])
  })

  test('a change that a link has taken along stays in the field, and goes along with the next link too', async () => {
    const app = await open('/list', { loader: slow, options: { debounce: 200 } })
    type('a')
    click('next')
    expect(field().value).toBe('a')
    click('tag')
    await tick(1000)
    expect([app.url(), app.history.index]).toEqual(['/list?q=a&page=2&tags=x', 1])
  })

  test('with nothing typed, a link goes to its own href while another is loading', async () => {
    const app = await open('/list', { loader: slow })
    click('next')
    click('tag')
    await tick(1000)
    expect(app.url()).toBe('/list?tags=x')
  })

  describe.each([
    ['a plain anchor', 'push'],
    ['a script that follows the scrolling', 'replace'],
  ])('when %s changes only the fragment', (_, method) => {
    const jump = ({ history }) => act(() => history[method]({ ...history.location, hash: '#foot' }))

    test.for([
      ['waits for its debounce', { options: { debounce: 200 } }],
      ['waits for its loader', { loader: slow }],
      ['waits for a guard', { guard: slow, options: { replace: true } }],
    ])('a change that %s goes on', async ([, route]) => {
      const app = await open('/list', route)
      type('ann')
      jump(app)
      expect(field().value).toBe('ann')
      await tick(1000)
      expect([field().value, app.url()]).toEqual(['ann', '/list?q=ann#foot'])
    })

    test('a text that its schema trims stays as typed, and no entry is added for it', async () => {
      const app = await open('/list', { q: z.string().trim(), options: { replace: true } })
      type('ann ')
      jump(app)
      await tick(1000)
      expect([field().value, app.url()]).toEqual(['ann ', '/list?q=ann#foot'])
      expect(app.history.index).toBe(method === 'push' ? 1 : 0)
    })
  })

  test('Back drops a waiting change, also where only the fragment differs', async () => {
    const app = await open('/list', { options: { debounce: 200 } })
    act(() => app.history.push('/list#foot'))
    type('ann')
    await app.move(-1)
    await tick(1000)
    expect([field().value, app.url()]).toEqual(['', '/list'])
  })

  test('a modal that is redirected to this page is an ordinary navigation, and drops a waiting change', async () => {
    const app = await open('/list', { useExtra: useModal, options: { debounce: 200 } })
    type('ann')
    await app.go('old', {}, { modal: true })
    await tick(1000)
    expect([field().value, app.url()]).toEqual(['', '/list'])
  })

  test('text that a link is taking along stays when a modal opens before it has loaded', async () => {
    const app = await open('/list', { loader: slow, useExtra: useModal, options: { debounce: 200 } })
    type('ann')
    click('next')
    await app.go('home', {}, { modal: true })
    await tick(1000)
    expect([field().value, app.url()]).toEqual(['ann', '/'])
    await app.move(-1)
    await tick(1000)
    expect([field().value, app.url()]).toEqual(['ann', '/list?q=ann&page=2'])
  })

  test("text that fails to load below a modal of the same page does not take that modal's fragment", async () => {
    const loader = ({ params }) => params.q && Promise.reject(new Error('500'))
    let below
    function useExtra() {
      useModal()
      below = useLocation()
    }
    const app = await open('/list', { loader, useExtra })
    await app.go('list', {}, { modal: true, hash: 'end' })
    type('x')
    await tick(1000)
    expect([field().value, below.hash, app.url()]).toEqual(['x', '', '/list#end'])
  })

  test('two changes from one timer are one entry', async () => {
    const app = await open('/list')
    setTimeout(() => [{ q: 'a' }, { page: 2 }].forEach((change) => app.tree.set(change)))
    await tick(10)
    expect([app.url(), app.history.index]).toEqual(['/list?q=a&page=2', 1])
  })

  test('the fragment and state stay unless they are given, and nothing scrolls or takes the focus', async () => {
    const app = await open('/')
    await app.go('list', {}, { hash: 'é 50%', state: { from: 'inbox' } })
    const { hash } = app.router.state.location
    const heading = Object.assign(document.createElement('h2'), { id: 'é 50%', scrollIntoView: vi.fn() })
    await tick(20_000)
    document.body.append(heading)
    act(() => app.tree.set({ q: 'x' }))
    expect(app.router.state.location).toMatchObject({ search: '?q=x', hash, state: { from: 'inbox' } })
    expect([heading.scrollIntoView.mock.calls, document.activeElement === heading]).toEqual([[], false])
    heading.remove()
    act(() => app.tree.set({ q: 'y' }, { hash: '', state: null }))
    expect(app.router.state.location).toMatchObject({ search: '?q=y', hash: '', state: null })
  })

  test('a list or object keeps its identity through every change that leaves it alone', async () => {
    const seen = { tags: new Set(), range: new Set() }
    const useExtra = ({ tags, range }) => void (seen.tags.add(tags), seen.range.add(range))
    const app = await open('/list?tags=a&range={"from":1}', { useExtra, loader: slow })
    for (const change of [{ page: 2 }, { tags: ['a', 'b'] }, { page: 3 }, { q: 'x' }]) {
      act(() => app.tree.set(change))
      await tick(1000)
    }
    expect([[...seen.tags], seen.range.size]).toEqual([[['a'], ['a', 'b']], 1])
  })

  describe.each([0, 200])('text under a schema, with a debounce of %i', (debounce) => {
    test.for([
      ['zod', z.string().trim()],
      ['valibot', v.pipe(v.string(), v.trim())],
    ])('stays as typed while the address gets it trimmed (%s)', async ([, q]) => {
      const app = await open('/list', { q, options: { debounce, replace: true } })
      type(' red ')
      await tick(1000)
      expect([field().value, app.url()]).toEqual([' red ', '/list?q=red'])
      type('hat')
      await tick(1000)
      expect([field().value, app.router.state.params.q]).toEqual([' red hat', 'red hat'])
    })

    test('stays as typed while it is refused, and the address keeps the last good value', async () => {
      const onInvalid = vi.fn()
      const app = await open('/list', { q: z.string().max(2), options: { debounce, onInvalid } })
      type('abc')
      await tick(1000)
      expect([field().value, app.url()]).toEqual(['abc', '/list?q=ab'])
      act(() => app.tree.set((before) => ({ ...before, page: 3 })))
      await tick(1000)
      expect([field().value, app.url()]).toEqual(['abc', '/list?q=ab&page=3'])
      expect(onInvalid.mock.calls).toEqual([[expect.objectContaining({ code: 'BAD_PARAM' })]])
      click('next')
      expect([field().value, app.url()]).toEqual(['ab', '/list?q=ab&page=2'])
    })
  })

  test('without onInvalid the setter throws for a refusal, and the text stays all the same', async () => {
    const app = await open('/list', { q: z.string().min(2) })
    act(() => expect(() => app.tree.set({ q: 'a' })).toThrow(expect.objectContaining({ code: 'BAD_PARAM' })))
    expect([field().value, app.url(), app.history.index]).toEqual(['a', '/list', 0])
  })

  test("onInvalid hears of any value that the URL cannot hold, but not of the programmer's mistakes", async () => {
    const onInvalid = vi.fn()
    const app = await open('/list', { options: { onInvalid } })
    app.tree.set({ page: 'x' })
    expect(() => app.tree.set({ nope: 1 })).toThrow(expect.objectContaining({ code: 'UNKNOWN_PARAM' }))
    expect(onInvalid).toHaveBeenCalledTimes(1)
  })

  test("a guard's refusal, or Back, puts trimmed text right too", async () => {
    const guard = ({ params }) => (params.q === 'x' ? redirect('list') : undefined)
    const app = await open('/list', { q: z.string().trim(), guard })
    act(() => app.tree.set({ q: 'x ' }))
    expect(field().value).toBe('')
    act(() => app.tree.set({ q: 'y ' }))
    await app.move(-1)
    expect(field().value).toBe('')
  })
})
