import type { LoadArgs, RouteParams } from 'pathpair'

// The route's title reads this result, so its type is written out.
export async function loader({ params }: LoadArgs<RouteParams<'note'>>): Promise<{ text: string }> {
  return { text: params.note }
}

export default () => null
