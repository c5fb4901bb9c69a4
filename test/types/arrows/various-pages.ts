import type { LoadArgs, LoaderArgs, LoaderArgsOf, RouteParams } from 'pathpair'
import { typeOf } from '../exact.js'

export const post = async ({ params, parent }: LoaderArgsOf<'user/post'>) => {
  typeOf(params).is<{ readonly slug: string }>()
  return { slug: params.slug, by: (await parent('user')).by }
}

export const list = ({ params }: LoaderArgs<RouteParams<'list'>>) => {
  typeOf(params.q).is<string | undefined>()
  typeOf(params.other).is<string | undefined>()
  return params.page
}

export const whole = (args: LoaderArgsOf<'whole'>) => args.params.key

export const expression = async function ({ params }: LoaderArgsOf<'expression'>) {
  return params.key
}

type Args = LoadArgs<RouteParams<'aliased'>>
export const aliased = async ({ params, ...rest }: Args) => params.key + rest.url

// Under `satisfies`, TypeScript reads the body at once unless the return type is written.
export const satisfying = (async ({ params }): Promise<{ key: string }> => ({ key: params.key })) satisfies (
  args: LoaderArgsOf<'satisfying'>,
) => unknown

export const shared = ({ params }: LoadArgs<RouteParams<'user' | 'shared'>>) => params.id

// The route's title reads this result, so its type is written out.
export const titled = async ({ params }: LoaderArgsOf<'titled'>): Promise<{ key: string }> => ({
  key: params.key,
})
