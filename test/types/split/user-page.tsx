// A page's own file, whose functions are declared with the types of the table that refers to them.
import { redirect, useLoaderData, type LoadArgs, type RouteParams } from 'pathpair'

export function guard({ params }: LoadArgs<RouteParams<'user'>>) {
  if (params.id < 0) throw redirect('home')
}

export async function loader({ params }: LoadArgs<RouteParams<'user'>>) {
  if (params.id === 0) throw redirect('user', { id: 1 })
  return { id: params.id, name: 'Ann' }
}

export default function User() {
  return <h1>{useLoaderData('user').name}</h1>
}
