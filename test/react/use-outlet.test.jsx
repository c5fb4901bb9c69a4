import { act } from '@testing-library/react'
import { Link, useLoaderData, useLocation, useOutlet, useRouteParams } from 'pathpair'
import { useState } from 'react'
import { describe, expect, test } from 'vitest'
import { page, settle, shown } from '../support/app.jsx'
import { mountWithProps } from '../support/own-router.jsx'

const Post = () => (
  <h1>
    {useRouteParams('post').id} {useLoaderData('post')} {useLocation().pathname}
    <Link hash="top" />
  </h1>
)
const routes = {
  home: { path: '/', title: 'Home', component: page('Home') },
  post: { path: '/post/:id', title: 'Post', loader: ({ params }) => `text${params.id}`, component: Post },
  bare: { path: '/bare' },
}

describe.each([false, true])('with transitions %s', (transitions) => {
  /** Goes on showing an element until `exit` is called, as an exit animation does. */
  function open(url, props) {
    const handles = {}
    function Presence() {
      const outlet = useOutlet()
      const [kept, keep] = useState(outlet)
      if (kept !== outlet && kept?.key === outlet?.key) keep(outlet)
      Object.assign(handles, { outlet, exit: () => act(() => keep(outlet)) })
      return kept?.key === outlet?.key ? outlet : kept
    }
    return { app: mountWithProps(routes, url, { transitions, children: <Presence />, ...props }), handles }
  }

  test.for([
    [['home'], 'Home'],
    [['post', { id: 2 }], '2 text2 /post/2'],
  ])(
    'an element that is kept shows its own page, and the next gets the focus when it is there (%#)',
    async ([to, text]) => {
      const { app, handles } = open('/post/1')
      await app.go(...to)
      await settle()
      expect([
        shown(),
        document.links[0].getAttribute('href'),
        document.title,
        document.activeElement.tagName,
      ]).toEqual(['1 text1 /post/1', '/post/1#top', 'Post', 'BODY'])
      handles.exit()
      await settle()
      expect([shown(), document.activeElement.textContent, app.onError.mock.calls]).toEqual([text, text, []])
    },
  )

  test('the key stays for a change of query, and with nothing to render there is no element', async () => {
    const { app, handles } = open('/post/1')
    const { key } = handles.outlet
    await app.go(null, {}, { query: { a: 1 } })
    expect([handles.outlet.key, document.links[0].getAttribute('href')]).toEqual([key, '/post/1?a=1#top'])
    await app.go('bare')
    expect(handles.outlet).toBe(null)
  })

  test('a kept element lets go of its data when contextKey changes', async () => {
    const { app } = open('/post/1', { contextKey: 'ann' })
    await app.go('home')
    app.setProps({ contextKey: 'bob' })
    expect(shown()).toBe('')
  })
})
