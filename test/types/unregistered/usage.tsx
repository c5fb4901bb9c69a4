import {
  createMatcher,
  Link,
  useLoaderData,
  useNavigate,
  useRouteParams,
  useUrl,
  type RouteName,
  type RouteTable,
} from 'pathpair'
import { typeOf } from '../exact.js'

export function Loose({ name }: { name: RouteName }) {
  typeOf(name).is<string>()
  typeOf(useRouteParams('any').thing).is<unknown>()
  typeOf(useLoaderData('any')).is<unknown>()
  useNavigate()('any', { a: [1] })
  return <Link to="any/name" params={{ a: useUrl()('other') }} />
}

declare const fromJson: RouteTable
createMatcher(fromJson).href('any', { a: 1 })
typeOf(createMatcher(fromJson).match('/')!.name).is<string>()

// A table in a plain variable has lost its exact patterns, so any param passes.
const widened = { user: { path: '/user/:id' } }
createMatcher(widened).href('user', { id: 1 })

const mixed = createMatcher({ cms: { path: '/cms', children: fromJson }, only: { path: '/:id' } })
mixed.href('cms/anything', { a: 1 })
// @ts-expect-error the routes that are known stay checked
mixed.href('only')

// @ts-expect-error a table of one route is checked too
createMatcher({ only: { path: '/:id' } }).href('only')
