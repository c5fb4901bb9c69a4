import { fireEvent, screen } from '@testing-library/react'
import { RouteInspector } from 'pathpair/devtools'
import { expect, test } from 'vitest'
import { mount } from '../support/app.jsx'

test('the inspector reports a slow regex, and does not hang on what is typed', () => {
  const routes = { tag: { path: '/tag/:name', constraints: { name: /([a-z]+-?)+/ } } }
  mount(routes, '/tag/a', { children: <RouteInspector defaultOpen /> })
  const bad = `${'a'.repeat(60)}!`
  fireEvent.change(screen.getByLabelText('URL'), { target: { value: `/tag/${bad}` } })
  fireEvent.change(screen.getByLabelText('name'), { target: { value: bad } })

  expect(screen.getByRole('list', { name: 'Lint findings' }).textContent).toContain('can freeze the page')
  expect(screen.queryByText('Matches no route')).not.toBe(null)
  expect(screen.getByLabelText('Built href').textContent).toMatch(/^BAD_PARAM/)
})
