import {
  createRouter,
  Link,
  Redirect,
  redirect,
  Router,
  useLoaderData,
  useLocation,
  useNavigate,
  useRouteParams,
  useUrl,
  type LinkProps,
  type LinkTarget,
  type RouteName,
} from 'pathpair'
import { typeOf } from '../exact.js'
import { routes } from './routes.js'

export const app = <Router routes={routes} errorComponent={(_props: { tone?: string }) => null} />
// @ts-expect-error an error view is given no other props
export const needy = <Router routes={routes} errorComponent={(_props: { tone: string }) => null} />

export function useData() {
  typeOf(useLoaderData('cart')).is<{ total: number }>()
  typeOf(useLoaderData('wrapped')).is<{ total: number }>()
  typeOf(useLoaderData('inPlace')).is<{ total: number }>()
  typeOf(useLoaderData('framed')).is<string>()
  typeOf(useLoaderData('lazyData')).is<{ total: number }>()
  typeOf(useLoaderData('failure')).is<Error>()
  typeOf(useLoaderData('users')).is<undefined>()
  typeOf(useLoaderData('users/staff')).is<number>()
  typeOf(useRouteParams('users/edit').id).is<number>()
  typeOf<Extract<RouteName, `users/${string}`>>(null!).is<
    'users/signedIn' | 'users/edit' | 'users/staff' | 'users/audit'
  >()
}

declare const dictionary: Record<string, string>
declare const changes: Record<string, unknown>

export const queries = [
  <Link key="" to="search" params={{ q: 'x' }} query={{ utm: 'mail' }} />,
  <Link key="" to="search" query={dictionary} />,
  <Link key="" to="home" query={{ q: 'x' }} />,
  // @ts-expect-error a declared key is a param
  <Link key="" to="search" query={{ q: 'x' }} />,
  // @ts-expect-error so is an inherited one
  <Redirect key="" to="search/more" query={{ page: 2 }} />,
  // @ts-expect-error also in a target
  { to: 'search', query: { q: 'x' } } satisfies LinkTarget,
  // @ts-expect-error and in a redirect
  redirect('search', {}, { query: { q: 'x' } }),
]

export const layouts = [
  <Link key="" to="indexed" />,
  <Link key="" to="indexed/frame" />,
  <Link key="" to="optional" />,
  <Link key="" to="users/signedIn" />,
  <Link key="" to="alias" />,
  // @ts-expect-error a layout with no URL
  <Link key="" to="auth" />,
  // @ts-expect-error nor has one inside it
  <Link key="" to="auth/inner" params={{}} />,
  // @ts-expect-error it never matches alone
  <Link key="" to="closed" />,
]

export const here = [
  <Link key="" params={{ q: 'x', id: null }} />,
  <Link key="" params={changes} />,
  <Link key="" to="home" disabled />,
  // @ts-expect-error no route has this param
  <Link key="" params={{ qq: 'x' }} />,
  // @ts-expect-error nor for a wrapper
  { params: { qq: 'x' } } satisfies LinkProps,
  // @ts-expect-error it is a boolean
  <Link key="" to="home" disabled="yes" />,
]

export function useCalls() {
  useUrl()('search', {}, { query: { utm: 'mail' }, absolute: true })
  useNavigate()(null, { page: 2 }, { state: { from: 'a' } })
  // @ts-expect-error a declared key is a param
  useUrl()('search', {}, { query: { q: 'x' } })
  // @ts-expect-error a layout with no URL
  useNavigate()('auth')
  // @ts-expect-error no route has this param
  useNavigate()(null, { pgae: 2 })
}

export function useState() {
  typeOf(useLocation().state).is<{ from: string } | null | undefined>()
  typeOf(createRouter({ routes }).state.location.state?.from).is<string | undefined>()
  return [
    <Link key="" to="home" state={{ from: 'a' }} />,
    // @ts-expect-error another state than the registered one
    <Link key="" to="home" state={{ from: 1 }} />,
    // @ts-expect-error also in a redirect
    <Redirect key="" to="home" state="a" />,
  ]
}
