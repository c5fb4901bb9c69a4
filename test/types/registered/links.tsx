import { Link, Redirect, type LinkProps, type LinkTarget, type RouteName } from 'pathpair'
import { createElement, type ComponentProps, type ReactNode } from 'react'
import { typeOf } from '../exact.js'

const menu: LinkTarget[] = [
  { to: 'home', hash: 'top', query: { ref: 'menu' } },
  { to: 'user/post', params: { id: 1, slug: 'a' } },
  { to: 'admin/wildcard', params: { other: 1 } },
  { to: 'site/about' },
  // @ts-expect-error a wrong name
  { to: 'usr' },
  // @ts-expect-error no params at all
  { to: 'user' },
  // @ts-expect-error the params of another route
  { to: 'user', params: { org: 1 } },
  // @ts-expect-error a wrong type
  { to: 'user', params: { id: 'a' } },
  // @ts-expect-error a param for a route that has none
  { to: 'home', params: { id: 1 } },
]
for (const target of menu) if (target.to === 'user') typeOf(target.params.id).is<number>()

const short = [{ to: 'home' }, { to: 'user', params: { id: 1 } }] satisfies LinkTarget[]
const unchecked = [{ to: 'home' }, { to: 'user' }] as const

export function Menus({
  items,
  some,
}: {
  items: (LinkTarget & { label: string })[]
  some: LinkTarget<'home' | 'org'>
}) {
  return [
    menu.map((target) => <Link key={target.to} {...target} className="item" />),
    menu.map((target) => <Redirect key={target.to} {...target} />),
    short.map((target) => <Link key={target.to} {...target} />),
    items.map(({ label, ...target }) => <Link key={label} {...target} title={label} />),
    <Link key="" {...some} />,
    <Redirect key="" {...some} />,
    // @ts-expect-error one of them lacks its params
    unchecked.map((target) => <Link key={target.to} {...target} />),
  ]
}

export const here = [
  <Link key="" from="strict" params={{ key: 2, sort: null }} replace />,
  <Link key="" from="user/post" />,
  <Link key="" hash="top" />,
  // @ts-expect-error a wrong name
  <Link key="" from="strikt" />,
  // @ts-expect-error a wrong value
  <Link key="" from="strict" params={{ sort: 'size' }} />,
  // @ts-expect-error an unknown param
  <Link key="" from="user" params={{ slug: 'a' }} />,
  // @ts-expect-error it leads to a route or to this page
  <Link key="" from="user" to="home" />,
]

export const raw = (url: string) => [
  <Link key="" url={url} replace target="_blank" onClick={(event) => event.currentTarget.href} />,
  // @ts-expect-error it leads to a route or to a URL
  <Link key="" url={url} to="home" />,
  // @ts-expect-error a URL has no params
  <Link key="" url={url} params={{ id: 1 }} />,
  // @ts-expect-error and brings its own hash
  <Link key="" url={url} hash="top" />,
  // @ts-expect-error a URL is text
  <Link key="" url={new URL(url)} />,
]

function Rest<Name extends RouteName>({ icon, children, ...rest }: LinkProps<Name> & { icon: ReactNode }) {
  return (
    <Link {...rest} className="nav">
      {icon} {children}
    </Link>
  )
}

function Apart<Name extends RouteName>({ to, params, ...rest }: LinkProps<Name>) {
  return <Link to={to} params={params} {...rest} />
}

function Optional<Name extends RouteName | undefined = undefined>({ title, ...rest }: LinkProps<Name>) {
  return <Link {...rest} aria-label={title} />
}

function Twice<Name extends RouteName>(props: LinkProps<Name>) {
  return <Apart {...props} />
}

export function Careless<Name extends RouteName, Text extends string>(
  props: LinkProps<Name> & { text: Text },
) {
  const { text, ...rest } = props
  return [
    // @ts-expect-error other props are still checked inside a wrapper
    <Link key="" to={rest.to} params={rest.params} replace="yes" />,
    // @ts-expect-error and so is the name
    <Link key="" to={text} />,
  ]
}

const Plain = ({ title, ...rest }: ComponentProps<typeof Link>) => <Link {...rest} aria-label={title} />

export const wrapped = [
  <Rest key="" icon="*" to="user" params={{ id: 1 }} />,
  <Rest key="" icon="*" to="home" />,
  menu.map((target) => <Rest key={target.to} icon="*" {...target} />),
  <Apart key="" to="user" params={{ id: 1 }} />,
  <Optional key="" params={{ page: 2 }} />,
  <Twice key="" to="home" />,
  <Plain key="" to="user" params={{ id: 1 }} />,
  // @ts-expect-error its own prop is missing
  <Rest key="" to="home" />,
  // @ts-expect-error a wrong name
  <Rest key="" icon="*" to="usr" />,
  // @ts-expect-error no params
  <Rest key="" icon="*" to="user" />,
  // @ts-expect-error a wrong type
  <Apart key="" to="user" params={{ id: 'a' }} />,
]

export function Styled<Props extends { className?: string }>(props: Props) {
  return <Link to="home" {...props} />
}

export const anchors = (extra: { title: string; other: 1 }, wrong: { title: 1 }) => [
  <Link
    key=""
    to="home"
    {...extra}
    data-kind="a"
    ref={(anchor) => void typeOf(anchor).is<HTMLAnchorElement | null>()}
  />,
  <Link<'user'> key="" to="user" params={{ id: 1 }} className="a" />,
  <Link
    key=""
    to="home"
    preload="intent"
    style={{ position: 'absolute' }}
    onKeyDown={(event) => event.key}
  />,
  menu.map((target) => <Link key="" {...target} onClick={(event) => typeOf(event.button).is<number>()} />),
  createElement(Link, { to: 'home', className: 'a' }),
  // @ts-expect-error a wrong type
  <Link key="" to="home" className={1} />,
  // @ts-expect-error also in a spread
  <Link key="" to="home" {...wrong} />,
  // @ts-expect-error and beside a target
  menu.map((target) => <Link key="" {...target} preload="soon" />),
]

export function Pager<From extends 'strict' | 'admin/wildcard'>({ from }: { from: From }) {
  return <Link from={from} params={{}} />
}
