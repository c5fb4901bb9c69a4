import { fireEvent, render, screen } from '@testing-library/react'
import { Router } from 'pathpair'
import { StrictMode } from 'react'
import { expect, test } from 'vitest'
import { prepareRecipe } from './recipe.js'

const folder = prepareRecipe('docs/from-react-router.md', 'moving.tsx', {
  'pages.tsx': "export * from '../../old-pages'",
})
const { routes } = await import(`${folder}/moving.tsx`)

const open = () =>
  render(
    <StrictMode>
      <Router routes={routes} />
    </StrictMode>,
  )
const click = (text) => fireEvent.click(screen.getByText(text))

async function expectPage(name, url) {
  await screen.findByRole('heading', { name })
  expect(location.pathname + location.search).toBe(url)
}

test('an old layout stays mounted between its pages and through a change of the query', async () => {
  open()
  const input = screen.getByRole('textbox')
  click('Order 1')
  await expectPage('Order 1 new', '/orders/1')
  click('Items')
  await expectPage('Order 1 items', '/orders/1?tab=items')
  expect(screen.getByRole('textbox')).toBe(input)
})

test('<Navigate replace> on the first page adds no entry', async () => {
  history.pushState(null, '', '/latest')
  const { length } = history
  open()
  await expectPage('Order 9', '/orders/9')
  expect(history.length).toBe(length)
})
