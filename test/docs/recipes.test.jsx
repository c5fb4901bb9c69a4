import * as Menu from '@radix-ui/react-dropdown-menu'
import { Slot } from '@radix-ui/react-slot'
import { act, fireEvent, render, screen } from '@testing-library/react'
import { userEvent } from '@testing-library/user-event'
import { Link } from 'pathpair'
import { createRef, version } from 'react'
import { afterAll, describe, expect, test, vi } from 'vitest'
import { click, mount } from '../support/app.jsx'
import { examplesOf } from '../support/doc-examples.js'
import { createScratch } from '../support/scratch.js'

const { folder, remove } = createScratch(examplesOf('docs/recipes.md'))
afterAll(remove)
const { routes } = await import(`${folder}/routes.ts`)
const { Details } = await import(`${folder}/actions.tsx`)

/** Radix and TanStack Table are installed beside React 19, and import that one. */
const isReact18 = version.startsWith('18.')

describe.skipIf(isReact18)('asChild', () => {
  const show = (children) => mount(routes, '/orders-elsewhere', { children })
  /** As shadcn/ui's is with `asChild`. */
  const Button = (props) => <Slot className="button" {...props} />
  const Actions = ({ id, isLocked }) => (
    <>
      <Button disabled={isLocked}>
        <Link to="order" params={{ id }}>
          Open
        </Link>
      </Button>
      <Menu.Root>
        <Menu.Trigger>More</Menu.Trigger>
        <Menu.Content>
          <Menu.Item>Nothing</Menu.Item>
          <Details id={id} isLocked={isLocked} />
        </Menu.Content>
      </Menu.Root>
    </>
  )

  test('a button becomes one link, with the refs, classes and handlers of both', () => {
    const [outer, inner, calls] = [createRef(), createRef(), []]
    const { url } = show(
      <Button ref={outer} onClick={() => calls.push(`button at ${url()}`)}>
        <Link to="home" className="wide" ref={inner} onClick={() => calls.push(`link at ${url()}`)}>
          Home
        </Link>
      </Button>,
    )
    const link = screen.getByRole('link')
    expect([outer.current === link, inner.current === link, link.className]).toEqual([
      true,
      true,
      'button wide',
    ])
    click('Home')
    expect(calls).toEqual(['link at /orders-elsewhere', 'button at /orders-elsewhere'])
    expect([url(), link.getAttribute('aria-current')]).toEqual(['/', 'page'])
  })

  test('preventDefault in the button’s handler stops the link', () => {
    const { url } = show(
      <Button onClick={(event) => event.preventDefault()}>
        <Link to="home">Home</Link>
      </Button>,
    )
    click('Home')
    expect(url()).toBe('/orders-elsewhere')
  })

  test('a menu item is reached with the arrow keys, and Enter follows it and closes the menu', async () => {
    const { url } = show(<Actions id={7} isLocked={false} />)
    await userEvent.keyboard('{Tab}{Tab}{Enter}{ArrowDown}{Enter}')
    expect([url(), screen.queryByRole('menu')]).toEqual(['/order/7', null])
  })

  test('a disabled menu item does not disable the link in it', async () => {
    const { url } = show(
      <Menu.Root open>
        <Menu.Trigger>More</Menu.Trigger>
        <Menu.Content>
          <Menu.Item asChild disabled>
            <Link to="home">Home</Link>
          </Menu.Item>
        </Menu.Content>
      </Menu.Root>,
    )
    await userEvent.click(screen.getByText('Home'))
    expect(url()).toBe('/')
  })

  test('a disabled button or menu item leads nowhere', async () => {
    const { url } = show(<Actions id={7} isLocked />)
    await userEvent.click(screen.getByText('More'))
    for (const text of ['Open', 'Details']) {
      const link = screen.getByText(text)
      fireEvent.click(link)
      expect([link.getAttribute('href'), link.getAttribute('aria-disabled')]).toEqual([null, 'true'])
    }
    expect(url()).toBe('/orders-elsewhere')
  })
})

test.skipIf(isReact18)('the table’s sorting and page go to the URL, and Back restores them', async () => {
  vi.stubGlobal('fetch', async (url) => ({
    ok: true,
    json: async () => ({ rows: [{ customer: url.split('?')[1], total: 5 }], pageCount: 2 }),
  }))
  const { url, history } = mount(routes, '/orders/page/2')
  await screen.findByText('sort=customer&desc=false&page=2')
  click('Total')
  await screen.findByText('sort=total&desc=true&page=1')
  click('Next')
  await screen.findByText('sort=total&desc=true&page=2')
  expect([url(), screen.getByText('Next').disabled]).toEqual(['/orders/sort/total/desc/true/page/2', true])
  act(() => history.back())
  await screen.findByText('sort=total&desc=true&page=1')
  expect(screen.getByText('Previous').disabled).toBe(true)
  click('Total')
  await screen.findByText('sort=total&desc=false&page=1')
})

test('a deep link opens its page, unless it is another app’s or would leave this one', async () => {
  const { App, openDeepLink } = await import(`${folder}/shell.tsx`)
  render(<App />)
  for (const link of ['myapp://open/order/7', 'other://open/order/8', 'myapp://open//other.invalid/order/9'])
    act(() => openDeepLink(link))
  expect(location.hash).toBe('#/order/7')
  expect(console.warn.mock.calls.map(([error]) => error.code)).toEqual(['UNSAFE_URL'])
  console.warn.mockClear()
})
