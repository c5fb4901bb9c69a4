import {
  Link,
  notFound,
  redirect,
  useLoaderData,
  type GuardArgs,
  type LoadArgs,
  type RouteParams,
} from 'pathpair'
import { typeOf } from '../exact.js'

export const guard = ({ params }: GuardArgs<RouteParams<'user'>>) => {
  if (params.id < 0) throw redirect('home')
}

export const loader = async ({ params, context }: LoadArgs<RouteParams<'user'>>) => {
  typeOf(params).is<{ readonly id: number }>()
  if (params.id === 0) return redirect('user', { id: 1 })
  if (params.id > 99) throw notFound()
  return { id: params.id, by: context.user }
}

export default function User() {
  const { id, by } = useLoaderData('user')
  return <Link to="user/post" params={{ id, slug: by }} />
}
