import {
  createMatcher,
  createRouter,
  Link,
  Redirect,
  Router,
  useLoaderData,
  useMatches,
  useNavigate,
  useRouteParams,
  useUrl,
  type LinkProps,
  type RouteName,
} from 'pathpair'
import { useRef } from 'react'
import { typeOf } from '../exact.js'
import { routes } from './routes.js'

export function useReading() {
  const admin = useRouteParams('admin/wildcard')
  typeOf(admin.controller).is<string>()
  typeOf(admin.id).is<number | undefined>()
  typeOf(admin.tag).is<string[] | undefined>()
  typeOf(admin.anything).is<string | undefined>()
  typeOf(useRouteParams('user/post')).is<{ readonly id: number; readonly slug: string }>()
  typeOf(useRouteParams('user', ({ id }) => id > 1)).is<boolean>()
  typeOf(useRouteParams('odd')).is<{
    readonly from: string
    readonly to: string
    readonly 'user-id': string
    readonly size: string
    readonly rest?: number[]
  }>()
  typeOf(useRouteParams('strict')).is<{
    readonly key: number
    readonly sort: 'name' | 'price'
    readonly view: 'fixed'
    readonly page: string
    readonly on?: boolean
    readonly filter?: { a: number }
  }>()
  typeOf(useRouteParams('tenant')).is<{ readonly tenant: string; readonly id: number }>()
  typeOf(useRouteParams('feed')).is<{ readonly format?: string }>()
  typeOf(useRouteParams('schemas')).is<{ readonly a: number; readonly b: 'x' | 'y' }>()
  typeOf(useRouteParams('org/member/plain').org).is<number>()
  typeOf(useRouteParams().anything).is<string | undefined>()
  typeOf(useLoaderData('org/member')).is<{ name: string }>()
  typeOf(useLoaderData('org')).is<number>()
  for (const match of useMatches()) if (match.name === 'home') typeOf(match.meta.label).is<'Home'>()
  // @ts-expect-error no such route
  useRouteParams('nope')
  // @ts-expect-error no such param
  return useRouteParams('user').slug
}

export function Links({ name }: { name: 'home' | 'admin' }) {
  const ref = useRef<HTMLAnchorElement>(null)
  return [
    <Link key="" to="home" ref={ref} className="a" hash="h" query={{ a: [1, 'b'] }} preload="intent" />,
    <Link key="" to="admin/wildcard" params={{ id: 1, tag: ['a'], other: true, action: null }} />,
    <Link key="" to="admin/wildcard" params={useRouteParams('admin/wildcard')} />,
    <Link key="" to="user/post" params={{ id: 1, slug: 5 }} />,
    <Link key="" to="site/about" />,
    <Link key="" to="404" />,
    <Link key="" to={name} />,
    <Link key="" params={{ page: 2 }} />,
    <Redirect key="" to="user" params={{ id: 1 }} />,
    // @ts-expect-error a wrong name
    <Link key="" to="admin/wildcart" />,
    // @ts-expect-error no params at all
    <Link key="" to="user" />,
    // @ts-expect-error the parent's param is missing
    <Link key="" to="user/post" params={{ slug: 'a' }} />,
    // @ts-expect-error a wrong type
    <Link key="" to="admin/wildcard" params={{ id: '1' }} />,
    // @ts-expect-error an object as an open pair
    <Link key="" to="admin/wildcard" params={{ other: {} }} />,
    // @ts-expect-error an unknown param
    <Link key="" to="admin" params={{ id: 1 }} />,
    // @ts-expect-error a param for a route that has none
    <Link key="" to="home" params={{ id: 1 }} />,
    // @ts-expect-error unknown pairs are rejected here
    <Link key="" to="strict" params={{ key: 1, other: 1 }} />,
    // @ts-expect-error a required pair is missing
    <Link key="" to="strict" params={{}} />,
    // @ts-expect-error a fixed default is contradicted
    <Link key="" to="strict" params={{ key: 1, view: 'other' }} />,
    // @ts-expect-error a param is missing
    <Redirect key="" to="user" />,
  ]
}

function MenuLink<Name extends RouteName>(props: LinkProps<Name>) {
  return <Link {...props} className="menu" />
}

const UserLink = (props: LinkProps<'user'>) => <Link {...props} />

export function Wrappers({ text, maybe }: { text: string; maybe?: 'home' }) {
  return [
    <MenuLink key="" to="user" params={{ id: 1 }} />,
    <Link key="" to={maybe} onClick={(event) => typeOf(event.currentTarget.href).is<string>()} />,
    // @ts-expect-error a wrapper checks params too
    <MenuLink key="" to="user" />,
    // @ts-expect-error these are the props for another route
    <UserLink key="" to="home" params={{ id: 1 }} />,
    // @ts-expect-error any text is not a name
    <Link key="" to={text} />,
    // @ts-expect-error nor is a number
    <Link key="" to={404} />,
    // @ts-expect-error an anchor has no such prop
    <Link key="" to="home" colour="red" />,
    // @ts-expect-error the href is the router's to write
    <Link key="" to="home" href="/" />,
  ]
}

export function useCalls(name: RouteName) {
  const url = useUrl()
  const navigate = useNavigate()
  url(name)
  url('home', undefined, { absolute: true })
  url('home', {}, { hash: 'a' })
  navigate('user', { id: 1 }, { replace: true })
  navigate(null, { page: 2 })
  // @ts-expect-error a param is missing
  url('user')
  // @ts-expect-error a wrong type
  navigate('user', { id: 'a' })
  // @ts-expect-error an unknown param
  navigate('user', { id: 1, other: 1 })
}

const matcher = createMatcher(routes)
const match = matcher.match('/')
if (match?.name === 'user') typeOf(match.params.id).is<number>()
matcher.href('site/about', { lang: 'de' })
// @ts-expect-error a matcher has no page to inherit from
matcher.href('site/about')

export const apps = [
  <Router key="" routes={routes} context={{ user: null }} notFoundComponent={() => null} />,
  <Router key="" router={createRouter({ routes })} />,
  // @ts-expect-error the context is registered
  <Router key="" routes={routes} context={{ user: 5 }} />,
]
