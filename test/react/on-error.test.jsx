import { act } from '@testing-library/react'
import { Link, useAction } from 'pathpair'
import { expect, test } from 'vitest'
import { allowLoggedErrors, click, mount, page, settle } from '../support/app.jsx'

function boom() {
  throw new Error('boom')
}

function Saver() {
  const [save] = useAction(boom)
  return <button onClick={() => save()}>Save</button>
}

test.for([
  ['guard', { guard: boom }],
  ['loader', { loader: boom }],
  ['loader', { lazy: async () => ({ default: page('Item'), loader: boom }) }],
  ['import', { lazy: async () => boom() }],
  ['render', { component: boom }],
  ['action', { component: Saver }],
  ['other', { title: boom }],
  ['other', { component: () => <Link to="nowhere" /> }],
])('onError is told of the source %s, and of the page (%#)', async ([source, route]) => {
  const app = mount({ home: { path: '/' }, item: { path: '/item/:id', ...route } })
  await act(async () => app.router.navigate.url('/item/7?tab=1#secret'))
  if (source === 'action') click('Save')
  await settle()
  expect(app.onError.mock.calls.map(([, info]) => info)).toEqual([
    { source, name: 'item', url: '/item/7?tab=1' },
  ])
  allowLoggedErrors()
})

test('without onError, the console gets only the error', () => {
  mount({ home: { path: '/', guard: boom } }, '/', { onError: undefined })
  expect(console.error.mock.calls).toEqual([[new Error('boom')]])
  allowLoggedErrors()
})
