import type { LoadArgs, RouteParams } from 'pathpair'

export async function loader({ params }: LoadArgs<RouteParams<'shell'>>) {
  return { slug: params.slug }
}

export default function Shell() {
  return null
}
