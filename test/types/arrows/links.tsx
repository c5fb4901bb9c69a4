// This file is checked before the pages, so TypeScript meets their functions while it is inferring the table.
import {
  Link,
  useLoaderData,
  useParamState,
  useRouteParams,
  type LoaderArgsOf,
  type Params,
  type RouteName,
  type RouteParams,
} from 'pathpair'
import { typeOf } from '../exact.js'

export const link = <Link to="user" params={{ id: 1 }} />
// @ts-expect-error the id is a number
export const wrong = <Link to="user" params={{ id: 'a' }} />

export function useData() {
  typeOf(useLoaderData('user')).is<{ id: number; by: string }>()
  typeOf(useLoaderData('user/post')).is<{ slug: string; by: string }>()
  typeOf(useLoaderData('wrapped')).is<{ id: number; by: string }>()
  typeOf(useLoaderData('lazy')).is<{ id: number; by: string }>()
  typeOf(useLoaderData('list')).is<number>()
  typeOf(useLoaderData('whole')).is<string>()
  typeOf(useLoaderData('expression')).is<string>()
  typeOf(useLoaderData('aliased')).is<string>()
  typeOf(useLoaderData('satisfying')).is<{ key: string }>()
  typeOf(useLoaderData('shared')).is<string | number>()
}

export const useOwnParams = <Name extends RouteName>(name: Name): RouteParams<Name> => useRouteParams(name)
export const useOwnState = <Name extends RouteName>(name: Name): RouteParams<Name> => useParamState(name)[0]

export function useList() {
  const params: RouteParams<'list'> = useRouteParams('list')
  return <Link to="list" params={params} state={params satisfies Params} />
}

// @ts-expect-error no route has this name
export const misspelt = (params: RouteParams<'usr'>) => params.id
export const noParent = async ({ parent }: LoaderArgsOf<'usr'>) => typeOf(await parent()).is<unknown>()
