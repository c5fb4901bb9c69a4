import { act } from '@testing-library/react'
import { expect, test, vi } from 'vitest'
import { manualLoader } from '../support/app.jsx'
import { createResource, mountWithProps } from '../support/own-router.jsx'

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

const home = { path: '/', title: 'Home', component: () => <h1>Home</h1> }
const titleAndFocus = () => [
  document.title,
  document.activeElement.matches('h1') && document.activeElement.textContent,
]

test('the title, focus and page view wait for a page that suspends', async () => {
  const resource = createResource()
  const onPageView = vi.fn()
  const next = { path: '/next', title: 'Next', component: () => <h1>{resource.read('Ready')}</h1> }
  const app = mountWithProps({ home, next }, '/', { onPageView })
  await app.go('next')
  expect([...titleAndFocus(), onPageView.mock.calls.length]).toEqual(['Home', false, 1])
  await resource.provide('Ready')
  expect([...titleAndFocus(), onPageView.mock.calls.length]).toEqual(['Next', 'Ready', 2])
})

test('a pending view gets neither the title nor the focus', async () => {
  vi.useFakeTimers()
  const loader = manualLoader()
  const next = { path: '/next', title: 'Next', loader, component: () => <h1>Ready</h1> }
  const app = mountWithProps({ home, next }, '/', { pendingComponent: () => <h1>Loading</h1> })
  await app.go('next')
  await act(() => vi.advanceTimersByTimeAsync(1000))
  expect([document.querySelector('h1').textContent, ...titleAndFocus()]).toEqual(['Loading', 'Home', false])
  await act(async () => loader.calls[0].resolve())
  expect(titleAndFocus()).toEqual(['Next', 'Ready'])
})
