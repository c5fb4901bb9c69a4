import { act } from '@testing-library/react'
import { useBlocker } from 'pathpair'
import { useState } from 'react'
import React from 'react'
import { expect, test } from 'vitest'
import { mountWithProps } from '../support/own-router.jsx'

test('a blocker that is unmounted while another is being asked does not get its turn', async () => {
  const blockers = {}
  const Form = ({ name }) => void Object.assign(blockers, { [name]: useBlocker(true) })
  const routes = { home: { path: '/' }, away: { path: '/away' } }
  function Forms() {
    const [names, setNames] = useState(['first', 'second'])
    Object.assign(blockers, { setNames })
    return names.map((name) => <Form key={name} name={name} />)
  }
  const app = mountWithProps(routes, '/', { children: <Forms /> })
  await app.go('away')
  await act(async () => blockers.setNames(['first']))
  act(() => blockers.first.proceed())
  expect(app.url()).toBe('/away')
})

test.runIf(React.Activity)('a blocker in a hidden <Activity> still blocks, until it unmounts', async () => {
  const Draft = () => void useBlocker(true)
  const routes = { edit: { path: '/' }, other: { path: '/other' } }
  const browserAsks = () => !window.dispatchEvent(new Event('beforeunload', { cancelable: true }))
  const tab = (mode) => (
    <React.Activity mode={mode}>
      <Draft />
    </React.Activity>
  )
  const app = mountWithProps(routes, '/', { children: tab('visible') })
  await act(async () => app.setProps({ children: tab('hidden') }))
  await app.go('other')
  expect([app.url(), browserAsks()]).toEqual(['/', true])
  await act(async () => app.setProps({ children: null }))
  await app.go('other')
  expect([app.url(), browserAsks()]).toEqual(['/other', false])
})
