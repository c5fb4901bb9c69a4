import { act } from '@testing-library/react'
import { useLoaderData, useOutlet } from 'pathpair'
import { useState } from 'react'
import { expect, test } from 'vitest'
import { page, settle } from '../support/app.jsx'
import { createResource, mountWithProps, visible } from '../support/own-router.jsx'

const Feed = () => useLoaderData('feed')

async function open({ feed, other, ...props } = {}) {
  const signals = []
  const routes = {
    feed: {
      path: '/',
      loader: ({ signal }) => signals.push(signal),
      component: Feed,
      ...feed,
    },
    other: { path: '/other', component: page('Other'), ...other },
  }
  const app = mountWithProps(routes, '/', props)
  await settle()
  return Object.assign(app, { aborted: async () => (await settle(), signals.map(({ aborted }) => aborted)) })
}

test("a loader's signal aborts once its data is replaced, left or unmounted", async () => {
  const app = await open()
  expect(await app.aborted()).toEqual([false])
  await act(() => app.router.reload())
  expect(await app.aborted()).toEqual([true, false])
  await app.go('other')
  await app.go('feed')
  expect(await app.aborted()).toEqual([true, true, false])
  app.unmount()
  expect(await app.aborted()).toEqual([true, true, true])
})

test('kept data keeps its signal, until its user signs out', async () => {
  const app = await open({ feed: { staleTime: Infinity }, contextKey: 'ann' })
  await app.go('other')
  expect(await app.aborted()).toEqual([false])
  app.setProps({ contextKey: undefined })
  expect(await app.aborted()).toEqual([true])
})

test('so does a page that stays while the next one suspends', async () => {
  const resource = createResource()
  const app = await open({ transitions: true, other: { component: () => resource.read('other') } })
  await app.go('other')
  expect([visible(), await app.aborted()]).toEqual(['1', [false]])
  await resource.provide('other')
  expect(await app.aborted()).toEqual([true])
})

test('and one that is kept for an exit animation', async () => {
  const handles = {}
  function Exiting() {
    const outlet = useOutlet()
    const [kept, keep] = useState()
    Object.assign(handles, { outlet, keep })
    return kept ?? outlet
  }
  const app = await open({ children: <Exiting /> })
  act(() => handles.keep(handles.outlet))
  await app.go('other')
  expect(await app.aborted()).toEqual([false])
  act(() => handles.keep(undefined))
  expect(await app.aborted()).toEqual([true])
})
