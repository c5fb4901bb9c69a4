import { act } from '@testing-library/react'
import {
  notFound,
  Outlet,
  redirect,
  Redirect,
  useBlocker,
  useModal,
  useNavigation,
  useRouteParams,
} from 'pathpair'
import { describe, expect, test } from 'vitest'
import { page, settle, shown } from '../support/app.jsx'
import { mountWithProps } from '../support/own-router.jsx'

const Modals = () => <dialog>{useModal() && <Element />}</dialog>
const Element = () => <>[{useModal().element}]</>
const Org = () => (
  <>
    {useRouteParams('org').org}:<Outlet />
  </>
)

describe.each([false, true])('with transitions %s', (transitions) => {
  function open(url, org, others, children = [<Outlet key="page" />, <Modals key="modal" />]) {
    const routes = {
      feed: { path: '/', component: page('Feed') },
      login: { path: '/login', component: page('Sign in') },
      org: {
        path: '/org/:org',
        component: Org,
        children: {
          list: { component: () => ['List', <input key="field" />] },
          item: { path: '/item', component: page('Item') },
        },
        ...org,
      },
      ...others,
    }
    const app = mountWithProps(routes, url, { transitions, children })
    return Object.assign(app, { openItem: (name) => app.go('org/item', { org: name }, { modal: true }) })
  }

  test.for([
    ['/', {}, 'Feed[a:Item]'],
    ['/org/a', {}, 'a:List[Item]'],
    ['/org/b', {}, 'b:List[a:Item]'],
    ['/org/b', { remountOn: [] }, 'b:List[a:Item]'],
  ])('over %s, a modal has the layouts that the page does not share (%#)', async ([url, org, wanted]) => {
    await open(url, org).openItem('a')
    expect(shown()).toBe(wanted)
  })

  test("so a layout's check applies to it", async () => {
    await open('/', { component: () => <Redirect to="login" /> }).openItem('a')
    await settle()
    expect(shown()).toBe('Sign in')
  })

  test('a layout stays out of a dialog by asking useModal(), and stays around the page below', async () => {
    const Layout = () => (useModal() ? <Outlet /> : <Org />)
    const app = open('/org/b', { component: Layout })
    const field = document.querySelector('input')
    await app.openItem('a')
    expect([shown(), field.isConnected]).toEqual(['b:List[Item]', true])
  })

  describe('when a reload takes a page away', () => {
    async function openTask({ below, own, isDirty = false, isInside = false }) {
      const seen = {}
      const refusal = (make) => () => (seen.refuses ? make?.() : undefined)
      function Task() {
        Object.assign(seen, {
          blocker: useBlocker(isDirty),
          close: useModal()?.close,
          error: useNavigation().reloadError,
        })
        return <textarea />
      }
      const others = {
        second: {
          path: '/2',
          loader: refusal(below),
          component: () => ['Second', isInside && <Modals key="modal" />],
        },
        task: { path: '/task', loader: refusal(own), component: Task },
      }
      const app = open('/2', {}, others, isInside ? <Outlet /> : undefined)
      await app.go('task', {}, { modal: true })
      const field = document.querySelector('textarea')
      seen.refuses = true
      await act(async () => void app.router.reload())
      await settle()
      return Object.assign(app, { seen, field })
    }
    const toFeed = () => redirect('feed')

    test.for([
      [toFeed, 'Feed', '/'],
      [notFound, 'Page not found', '/2'],
    ])('the page below gives way beneath the modal, which stays (%#)', async ([below, view, url]) => {
      const app = await openTask({ below })
      expect([shown(), app.url(), app.field.isConnected]).toEqual([`${view}[]`, '/task', true])
      await act(async () => app.seen.close())
      expect([shown(), app.url(), app.history.index]).toEqual([view, url, 0])
    })

    test.for([
      [{ own: toFeed }, 'Feed'],
      [{ own: notFound }, 'Second[Page not found]'],
      [{ below: toFeed, isInside: true }, ''],
      [{ below: notFound, isInside: true }, ''],
    ])('if the modal cannot stay, its blocker is asked (%#)', async ([given, view]) => {
      const app = await openTask({ ...given, isDirty: true })
      expect([app.seen.blocker.blocked, app.field.isConnected]).toEqual([true, true])
      await act(async () => app.seen.blocker.stay())
      expect([
        app.seen.blocker.blocked,
        app.field.isConnected,
        app.router.state.pending,
        !!app.seen.error,
      ]).toEqual([false, true, null, true])
      await act(async () => void app.router.reload())
      await act(async () => app.seen.blocker.proceed())
      await settle()
      expect([shown(), app.field.isConnected, !!document.querySelector('textarea')]).toEqual([
        view,
        false,
        !view,
      ])
    })
  })

  describe('a blocker of the page below', () => {
    function openForm(item) {
      const seen = {}
      const Form = () => (Object.assign(seen, useBlocker(true), { close: useModal()?.close }), 'Form')
      return Object.assign(open('/form', item, { form: { path: '/form', component: Form } }), { seen })
    }

    test('is not asked when a modal opens or closes over it, but is when a link leaves both', async () => {
      const app = openForm()
      await app.openItem('a')
      await app.move(-1)
      await app.move(1)
      expect([shown(), app.seen.blocked]).toEqual(['Form[a:Item]', false])
      await act(async () => app.seen.close())
      expect([shown(), app.seen.blocked]).toEqual(['Form', false])
      await app.openItem('a')
      await app.go('feed')
      expect(app.seen.blocked).toBe(true)
    })

    test.for([
      ['stay', 'Form', '/form'],
      ['proceed', 'Sign in', '/login'],
    ])('is asked when the modal redirects, which would unmount it: %s', async ([answer, view, url]) => {
      const app = openForm({ guard: () => redirect('login') })
      await app.openItem('a')
      expect([shown(), app.seen.blocked]).toEqual(['Form', true])
      await act(async () => app.seen[answer]())
      expect([shown(), app.url(), app.router.state.pending]).toEqual([view, url, null])
    })
  })

  test("a modal's close does not close the next one", async () => {
    const seen = {}
    const Outside = () => (
      <dialog>{(Object.assign(seen, { outer: useModal()?.close }), useModal()?.element)}</dialog>
    )
    const Item = () => (Object.assign(seen, { inner: useModal().close }), 'Item')
    const app = open('/', { children: { item: { path: '/item', component: Item } } }, {}, [
      <Outlet key="page" />,
      <Outside key="modal" />,
    ])
    await app.openItem('a')
    const first = { ...seen }
    await app.openItem('b')
    await act(async () => (first.inner(), first.outer()))
    expect(shown()).toBe('Feedb:Item')
    await act(async () => seen.inner())
    expect(shown()).toBe('Feed')
  })
})
