import { Link, Outlet, useIsActive, useLoaderData, useRouteParams } from 'pathpair'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { expect, test } from 'vitest'
import { click, settle } from '../support/app.jsx'
import { mountWithProps } from '../support/own-router.jsx'

setFlagsFromString('--expose-gc')
const collectGarbage = runInNewContext('gc')

test.for([false, true])(
  'mounted links keep no data of the pages that were left (transitions: %s)',
  async (transitions) => {
    const ids = Array.from({ length: 20 }, (_, id) => id)
    const results = []
    function loader({ params }) {
      const data = { id: params.id }
      results.push(new WeakRef(data))
      return data
    }
    const Row = ({ id }) => (
      <Link
        to="mail/one"
        params={{ id }}
        className={String(useIsActive('mail/one', { id }))}
        title={useRouteParams('mail', (params) => String(params.id === `${id}`))}
      >
        open {id}
      </Link>
    )
    const List = () => [ids.map((id) => <Row key={id} id={id} />), <Outlet key="mail" />]
    const Mail = () => useLoaderData('mail/one').id
    const routes = { mail: { component: List, children: { one: { path: '/:id', loader, component: Mail } } } }
    mountWithProps(routes, '/0', { transitions })
    for (const id of ids) click(`open ${id}`)
    await settle()
    collectGarbage()
    // React holds on to the render before the last.
    expect(results.filter((result) => result.deref()).length).toBeLessThanOrEqual(3)
  },
)
