import { createBrowserRouter, generatePath, NavLink, Outlet, useParams } from 'react-router'
import { RouterProvider } from 'react-router/dom'
import { expose, Page, routes, visits } from './harness.jsx'

const Current = () => <Page id={useParams().id} />
const Layout = () => (
  <>
    <Outlet />
    <nav>
      {visits.map(({ path, params, url }) => (
        <NavLink key={url} to={generatePath(path, params)} end>
          {url}
        </NavLink>
      ))}
    </nav>
  </>
)

export const start = () =>
  expose(() => {
    const children = routes.map(({ path }) => ({ path, Component: Current }))
    return <RouterProvider router={createBrowserRouter([{ Component: Layout, children }])} />
  }, '[aria-current]')
