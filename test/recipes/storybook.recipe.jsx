import { composeStory } from '@storybook/react'
import { fireEvent, render, screen } from '@testing-library/react'
import { Link } from 'pathpair'
import { EVENT_ID } from 'storybook/actions'
import { Channel } from 'storybook/internal/channels'
import { addons } from 'storybook/preview-api'
import { expect, test } from 'vitest'
import { prepareRecipe } from './recipe.js'

const folder = prepareRecipe('docs/recipes.md', 'preview.tsx')
const preview = await import(`${folder}/preview.tsx`)
const { Orders } = await import(`${folder}/orders.tsx`)

test('a story shows a page with the data that it names', () => {
  const orders = { rows: [{ customer: 'Ada', total: 5 }], pageCount: 1 }
  const Story = composeStory(
    { parameters: { router: { to: 'orders', data: { orders } } } },
    { component: Orders },
    preview,
  )
  render(<Story />)
  expect(screen.getAllByRole('cell').map((cell) => cell.textContent)).toEqual(['Ada', '5'])
})

test("a click on a link goes to the Actions panel, and leaves the story and the window's address alone", () => {
  const actions = []
  addons.setChannel(new Channel({}))
  addons.getChannel().on(EVENT_ID, ({ data }) => actions.push(data))
  const Story = composeStory(
    { args: { to: 'order', params: { id: 7 }, children: 'Open' } },
    { component: Link },
    preview,
  )
  render(<Story />)
  fireEvent.click(screen.getByRole('link'))
  expect(actions).toMatchObject([{ name: 'navigate', args: { name: 'order', pathname: '/order/7' } }])
  expect([location.pathname, screen.getByRole('link').getAttribute('href')]).toEqual(['/', '/order/7'])
})
