import { act, fireEvent, screen } from '@testing-library/react'
import { redirect, text, useAction, useNavigate, useRouteParams } from 'pathpair'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { mountWithProps } from '../support/own-router.jsx'
import { sleep, tick } from '../support/time.js'

beforeEach(() => void vi.useFakeTimers())

const type = (value) => fireEvent.change(screen.getByRole('textbox'), { target: { value } })

describe.each([false, true])('with transitions %s', (transitions) => {
  /** A note that is saved at each key, in 100 ms. The first save creates it, and then goes to its id. */
  async function open({ url = '/note', goesBy = 'redirect', ...route }) {
    const sent = []
    function Note() {
      const { id, folder } = useRouteParams('note')
      const navigate = useNavigate()
      async function write(value) {
        sent.push([id ?? 'new', value, folder].filter(Boolean).join(' '))
        await sleep(100)
        return id || goesBy !== 'redirect' ? undefined : redirect('note', { id: '7' })
      }
      const [save] = useAction(write, { replace: true })
      async function onChange(event) {
        if ((await save(event.target.value)) && goesBy === 'navigate')
          navigate('note', { id: '7' }, { replace: true })
      }
      return <input onChange={onChange} />
    }
    const note = { path: '/note[/:id]', component: Note, ...route }
    const app = mountWithProps({ note }, url, { transitions })
    await tick(500)
    return { ...app, sent }
  }
  const loader = () => sleep(300)

  test.for([
    ['no loader', {}],
    ['a loader', { loader }],
    ['its id in the query', { loader, path: '/note', query: { id: text } }],
    ['navigate() in place of a redirect', { loader, goesBy: 'navigate' }],
  ])('a note with %s is created once, whenever the next keys come', async ([, options]) => {
    const { sent } = await open(options)
    type('a')
    type('ab')
    await tick(150)
    type('abc')
    for (let count = 0; count < 20; count++) await tick(50)
    expect(sent).toEqual(['new a', '7 ab', '7 abc'])
  })

  test('a note is created once if its params change while its new id is loading', async () => {
    const app = await open({ loader, query: { tab: text } })
    type('a')
    await tick(150)
    await app.go(null, { tab: 'preview' })
    type('ab')
    for (let count = 0; count < 20; count++) await tick(50)
    expect(app.sent).toEqual(['new a', '7 ab'])
  })

  describe('if the load for its new id fails', () => {
    async function create() {
      const server = { isDown: true }
      const failing = ({ params }) =>
        loader().then(() => params.id === '7' && server.isDown && Promise.reject(new Error('offline')))
      const app = await open({ loader: failing })
      type('a')
      type('ab')
      await tick(1000)
      expect([app.sent, app.url()]).toEqual([['new a'], '/note'])
      return { ...app, server }
    }

    test.for([
      ['the browser comes online', () => act(() => void window.dispatchEvent(new Event('online'))), []],
      ['the next key comes', () => type('abc'), ['7 abc']],
    ])('it is tried again when %s, and the calls that waited follow', async ([, action, more]) => {
      const app = await create()
      app.server.isDown = false
      action()
      for (let count = 0; count < 20; count++) await tick(100)
      expect([app.sent, app.url()]).toEqual([['new a', '7 ab', ...more], '/note/7'])
    })

    test('a change of its params meanwhile does not lose the id', async () => {
      const app = await create()
      await app.go(null, {}, { hash: 'end' })
      await tick(1000)
      app.server.isDown = false
      type('abc')
      for (let count = 0; count < 20; count++) await tick(100)
      expect([app.sent, app.url()]).toEqual([['new a', '7 ab', '7 abc'], '/note/7'])
    })

    test('what was typed is still sent if the router unmounts', async () => {
      const app = await create()
      app.unmount()
      await tick(1000)
      expect(app.sent).toEqual(['new a', 'new ab'])
    })

    test('what was typed is still sent if the visitor leaves', async () => {
      const app = await create()
      await app.go('note', { id: '3' })
      for (let count = 0; count < 20; count++) await tick(100)
      expect([app.sent, app.url()]).toEqual([['new a', 'new ab'], '/note/3'])
    })
  })

  test('any other call that waits runs the function that it was made with', async () => {
    const app = await open({ url: '/note/7?folder=work', query: { folder: text } })
    type('a')
    type('ab')
    await app.go('note', { id: '7', folder: 'home' }, { replace: true })
    await tick(1000)
    expect(app.sent).toEqual(['7 a work', '7 ab work'])
  })

  test('a call for a new note is not sent to another that the visitor has opened', async () => {
    const app = await open({})
    type('a')
    type('ab')
    await app.go('note', { id: '3' })
    await tick(1000)
    expect(app.sent).toEqual(['new a', 'new ab'])
  })
})
