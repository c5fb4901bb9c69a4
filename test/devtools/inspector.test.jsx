import { fireEvent, screen, within } from '@testing-library/react'
import { int } from 'pathpair'
import { RouteInspector } from 'pathpair/devtools'
import { expect, test } from 'vitest'
import { mount } from '../support/app.jsx'

const routes = {
  item: { path: '/item/:id/*', constraints: { id: int } },
  old: { path: '/old/:id', redirect: 'item' },
  twin: { path: '/old/:other' },
}
const open = (url) => mount(routes, url, { children: <RouteInspector defaultOpen /> })
const itemsOf = (name) =>
  within(screen.getByRole('list', { name }))
    .getAllByRole('listitem')
    .map((item) => item.textContent)
const type = (label, value) => fireEvent.change(screen.getByLabelText(label), { target: { value } })

test('shows the match, recent navigations and lint findings', () => {
  const { go } = open('/nope')
  go('old', { id: 1 })
  expect(document.querySelector('[aria-current]').textContent).toBe('item /item/:id/*')
  expect(itemsOf('Current params')).toEqual(['id: 1'])
  expect(itemsOf('Recent navigations')).toEqual(['/item/1 item, redirected from /old/1', '/nope not-found'])
  expect(itemsOf('Lint findings')).toEqual([expect.stringContaining('twin: it can never win')])
})

test('explains what is typed, as text', () => {
  open('/item/1')
  type('URL', '/item/2/<img src=x>/v')
  expect([...document.querySelectorAll('[data-kind] code')].map((piece) => piece.textContent)).toEqual([
    '/item/',
    '2',
    '/',
    '<img src=x>/v',
  ])
  expect(document.querySelector('img')).toBe(null)
})

test('builds an href, or says why it cannot', () => {
  const { url } = open('/item/1')
  const built = () => screen.getByLabelText('Built href').textContent
  expect(built()).toMatch(/^MISSING_PARAM/)
  type('id', 'x')
  expect(built()).toMatch(/^BAD_PARAM/)
  type('id', '5')
  type('other pairs', 'a=b')
  fireEvent.click(screen.getByText('Go'))
  expect([built(), url()]).toEqual(['/item/5/a/b', '/item/5/a/b'])
})
