import { act } from '@testing-library/react'
import { useBlocker } from 'pathpair'
import { useState } from 'react'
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
