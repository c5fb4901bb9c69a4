import { notFound, Outlet, useModal } from 'pathpair'
import { expect, test } from 'vitest'
import { page, shown } from '../support/app.jsx'
import { mountWithProps } from '../support/own-router.jsx'

test("a layout's old data does not get a refused page past its guard when a modal opens over it", async () => {
  const Layout = () => (
    <>
      <Outlet />
      {useModal()?.element}
    </>
  )
  const children = {
    open: { path: 'open', component: page('Open') },
    hidden: { path: 'hidden', guard: notFound, component: page('Secret') },
  }
  const l = { path: '/l', loader: () => 1, staleTime: 0, component: Layout, children }
  const app = mountWithProps({ home: { path: '/' }, l }, '/l/open')
  await app.go('home')
  await app.go('l/hidden')
  await app.go('l/open', {}, { modal: true })
  expect(shown()).toBe('Page not foundOpen')
})
