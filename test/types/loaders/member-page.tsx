// A page's own file, whose loader reads the data of the routes above it.
import { redirect, type GuardArgs, type LoaderArgsOf, type RouteParams } from 'pathpair'
import { typeOf } from '../exact.js'

export function guard({ params, url }: GuardArgs<RouteParams<'org'>>) {
  if (params.org < 0) throw redirect.url(url)
}

export async function loader({ params, parent, url }: LoaderArgsOf<'org/team/plain/member'>) {
  typeOf(params).is<{ readonly member: string }>()
  const [team, org] = await Promise.all([parent(), parent('org')])
  // @ts-expect-error this route is not above it
  void parent('home')
  // @ts-expect-error nor is the route itself
  void parent('org/team/plain/member')
  return url ? { size: team.size, plan: org.plan } : redirect.url('/', { external: true })
}

export async function lazyLoader({ parent }: LoaderArgsOf<'shell/inner'>) {
  return (await parent()).slug
}

export async function topLoader({ parent }: LoaderArgsOf<'home'>) {
  typeOf(await parent()).is<undefined>()
}

export async function insideLoader({ parent }: LoaderArgsOf<'inside'>) {
  return (await parent('frame')).user
}
