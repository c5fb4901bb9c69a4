import { createRouter, Link } from '@swan-io/chicane'
import { expose, Page, routes, visits } from './harness.jsx'

const names = routes.map(({ name }) => name)

function Current({ router }) {
  const { useRoute } = router
  const route = useRoute(names)
  return route && <Page key={route.name} id={route.params.id} />
}

export const start = () =>
  expose(() => {
    const router = createRouter(Object.fromEntries(routes.map(({ name, path }) => [name, path])))
    return (
      <>
        <Current router={router} />
        <nav>
          {visits.map(({ name, params, url }) => (
            <Link key={url} to={router[name](params)} activeClassName="active">
              {url}
            </Link>
          ))}
        </nav>
      </>
    )
  }, '.active')
