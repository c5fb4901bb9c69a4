import { act, fireEvent, render, screen, waitFor } from '@testing-library/react'
import { parseAsInteger, useQueryState } from 'nuqs'
import { int, Link, useLoaderData } from 'pathpair'
import { expect, test } from 'vitest'
import { prepareRecipe } from './recipe.js'

const { App } = await import(`${prepareRecipe('docs/recipes.md', 'nuqs-app.tsx')}/nuqs-app.tsx`)

/** Resolves once nuqs has handed the typed text to the router. */
let written

function List() {
  const [q, setQ] = useQueryState('q', { defaultValue: '' })
  const [page, setPage] = useQueryState(
    'page',
    parseAsInteger.withDefault(1).withOptions({ history: 'push' }),
  )
  return (
    <>
      <input value={q} onChange={(event) => (written = setQ(event.target.value))} />
      <button onClick={() => setPage(page + 1)}>Next</button>
      <Link to="list" params={{ page: 5 }}>
        Fifth
      </Link>
      <p>
        Page {page}, loaded {useLoaderData('list')}
      </p>
    </>
  )
}

async function open(loader) {
  history.replaceState(null, '', '/list#top')
  render(
    <App
      routes={{
        list: { path: '/list', query: { page: int }, defaults: { page: 1 }, loader, component: List },
      }}
    />,
  )
  await screen.findByText('Page 1, loaded 1')
}
const type = (value) => fireEvent.change(screen.getByRole('textbox'), { target: { value } })
const expectUrl = (url) => waitFor(() => expect(location.search + location.hash).toBe(url))

test('loaders see what nuqs sets, and nuqs sees links and Back', async () => {
  await open(async ({ params }) => params.page)
  screen.getByRole('textbox').focus()
  type('a b')
  await expectUrl('?q=a+b#top')
  expect(document.activeElement).toBe(screen.getByRole('textbox'))
  fireEvent.click(screen.getByText('Next'))
  await screen.findByText('Page 2, loaded 2')
  history.back()
  await screen.findByText('Page 1, loaded 1')
  await expectUrl('?q=a+b#top')
  fireEvent.click(screen.getByText('Fifth'))
  await screen.findByText('Page 5, loaded 5')
  expect(screen.getByRole('textbox').value).toBe('')
})

test('a change that is made while a loader runs keeps the one before', async () => {
  const replies = []
  await open(({ params: { page } }) =>
    page === 1 ? 1 : new Promise((reply) => replies.push(() => reply(page))),
  )
  fireEvent.click(screen.getByText('Next'))
  await waitFor(() => expect(replies).toHaveLength(1))
  type('a')
  await written
  await act(async () => replies.forEach((reply) => reply()))
  await expectUrl('?page=2&q=a#top')
  await screen.findByText('Page 2, loaded 2')
  expect(screen.getByRole('textbox').value).toBe('a')
})
