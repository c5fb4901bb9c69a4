import { act, render, screen } from '@testing-library/react'
import { redirect, Router } from 'pathpair'
import { StrictMode } from 'react'
import { afterAll, expect, test } from 'vitest'
import { click } from '../support/app.jsx'
import { examplesOf } from '../support/doc-examples.js'
import { createScratch } from '../support/scratch.js'

const { folder, remove } = createScratch(examplesOf('docs/guards.md'))
afterAll(remove)
const { App, routes } = await import(`${folder}/app.tsx`)

const address = () => location.pathname + location.search

/** Opens `url` while the session is loading, and gives the means to end that. */
function start(url, Root = App) {
  history.replaceState(null, '', url)
  const ends = {}
  const session = new Promise((resolve, reject) => Object.assign(ends, { resolve, reject }))
  render(
    <StrictMode>
      <Root session={session} />
    </StrictMode>,
  )
  return ends
}

async function guard({ context }) {
  if (!(await context.session)) throw redirect('login')
}
const awaiting = { ...routes, account: { ...routes.account, guard } }
const Awaiting = ({ session }) => <Router routes={awaiting} context={{ session }} />

test.for([
  ['the app', App],
  ['the guard', Awaiting],
])('a signed-in visitor keeps their page if %s waits for the session', async ([, Root]) => {
  const { resolve } = start('/account?tab=2', Root)
  await act(async () => {})
  expect([address(), screen.queryByRole('heading')]).toEqual(['/account?tab=2', null])
  await act(async () => resolve({ id: 1 }))
  expect([address(), screen.getByRole('heading').textContent]).toEqual(['/account?tab=2', 'Your account'])
})

test.for(['resolve', 'reject'])('a stranger signs in and returns, after the session’s %s', async (end) => {
  const ends = start('/profile?tab=2')
  await act(async () => ends[end](null))
  await screen.findByText('Sign in')
  expect(address()).toBe('/login?next=%2Faccount%3Ftab%3D2')
  click('Sign in')
  await screen.findByRole('heading')
  expect(address()).toBe('/account?tab=2')
})

test('a next param that leads to another site opens the account instead', async () => {
  const { resolve } = start('/login?next=https://other.invalid/')
  await act(async () => resolve(null))
  click('Sign in')
  await screen.findByRole('heading')
  expect(address()).toBe('/account')
})
