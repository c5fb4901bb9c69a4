import { act } from '@testing-library/react'
import { expect, test } from 'vitest'
import { manualLoader } from '../support/app.jsx'
import { mountWithProps } from '../support/own-router.jsx'

test.for([false, true])(
  "a title made from one user's data goes with it (transitions: %s)",
  async (transitions) => {
    const loader = manualLoader()
    const routes = { account: { path: '/', loader, title: (_, name) => name } }
    const app = mountWithProps(routes, '/', { transitions, contextKey: 'ann' })
    await act(async () => loader.calls[0].resolve('Ann'))
    expect(document.title).toBe('Ann')
    await act(async () => app.setProps({ contextKey: 'bob' }))
    expect(document.title).toBe('App')
    await act(async () => loader.calls[1].resolve('Bob'))
    expect(document.title).toBe('Bob')
  },
)
