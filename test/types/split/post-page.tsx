import { useLoaderData, type LoadArgs, type RouteParams } from 'pathpair'

export const loader = async ({ params }: LoadArgs<RouteParams<'post'>>) => ({ slug: params.slug })

export default function Post() {
  return <h1>{useLoaderData('post').slug}</h1>
}
