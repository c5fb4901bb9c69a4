import Button from '@mui/material/Button'
import {
  createLink,
  useIsActive,
  useLinkProps,
  useNavigate,
  type LinkProps,
  type LinkTarget,
  type RouteName,
} from 'pathpair'
import { TestRouter } from 'pathpair/testing'
import { Component, forwardRef, memo, type ComponentProps } from 'react'
import { typeOf } from '../exact.js'
import { routes } from './routes.js'

type Own = ComponentProps<'a'> & { href: string; tone: 'loud' | 'soft' }
type Either = ComponentProps<'a'> & ({ kind: 'icon'; icon: string } | { kind: 'text' })

const Toned = createLink(({ tone, ...rest }: Own) => <a {...rest} className={tone} />)
const Forwarded = createLink(
  memo(forwardRef<HTMLAnchorElement, { href?: string; size?: number }>(() => null)),
)
const OfUnion = createLink((props: Either) => <a {...props} />)
const OfClass = createLink(class extends Component<{ href?: string; size: number }> {})
const Mui = createLink(Button)

export const created = (target: LinkTarget) => [
  <Toned key="" tone="loud" to="user" params={{ id: 1 }} replace preload="intent" title="a" />,
  <Toned key="" tone="soft" from="strict" params={{ key: 1 }} />,
  <Toned key="" tone="soft" url="/a" />,
  <Toned key="" tone="soft" {...target} />,
  <Forwarded
    key=""
    to="home"
    size={1}
    ref={(anchor) => void typeOf(anchor).is<HTMLAnchorElement | null>()}
  />,
  <OfUnion key="" to="home" kind="icon" icon="*" />,
  <OfClass key="" to="home" size={1} />,
  <Mui key="" to="user" params={{ id: 1 }} variant="contained" target="_blank" sx={{ m: 1 }} />,
  // @ts-expect-error its own prop is missing
  <Toned key="" to="home" />,
  // @ts-expect-error or wrong
  <Toned key="" to="home" tone="shrill" />,
  // @ts-expect-error the href is the router's to write
  <Toned key="" to="home" tone="soft" href="/" />,
  // @ts-expect-error it takes no such prop
  <Forwarded key="" to="home" title="a" />,
  // @ts-expect-error this kind needs an icon
  <OfUnion key="" to="home" kind="icon" />,
  // @ts-expect-error a class's props count too
  <OfClass key="" to="home" />,
  // @ts-expect-error a wrong name
  <Mui key="" to="usr" />,
  // @ts-expect-error no params
  <Mui key="" to="user" />,
  // @ts-expect-error a wrong type
  <Mui key="" to="user" params={{ id: 'a' }} />,
  // @ts-expect-error MUI has no such variant
  <Mui key="" to="home" variant="loud" />,
]

// @ts-expect-error an element is no component
createLink(<a href="/">a</a>)

export function Hooked<Name extends RouteName>(props: LinkProps<Name>) {
  return <a {...useLinkProps(props)} />
}

export function Around<Name extends RouteName>({ to, params }: LinkProps<Name>) {
  return <Mui to={to} params={params} variant="text" />
}

export function useHooks(target: LinkTarget) {
  typeOf(useLinkProps({ to: 'user', params: { id: 1 }, replace: true }).href).is<string | undefined>()
  useLinkProps({ from: 'strict', params: { sort: null }, onClick: (event) => event.currentTarget.href })
  useLinkProps({ url: '/a' })
  useLinkProps({ hash: 'top' })
  // @ts-expect-error a wrong name
  useLinkProps({ to: 'usr' })
  // @ts-expect-error no params
  useLinkProps({ to: 'user' })
  // @ts-expect-error an unknown param
  useLinkProps({ from: 'user', params: { slug: 'a' } })

  typeOf(useIsActive('home')).is<boolean>()
  useIsActive('user', { id: 1 }, { exact: true })
  useIsActive(target.to, target.params)
  // @ts-expect-error a wrong name
  useIsActive('usr')
  // @ts-expect-error such a link needs params
  useIsActive('user')
  // @ts-expect-error no such option
  useIsActive('home', {}, { end: true })
  return <Button {...useLinkProps(target)} color="error" />
}

export const tests = [
  <TestRouter key="" routes={routes} to="home" />,
  <TestRouter
    key=""
    routes={routes}
    to="org/member"
    params={{ org: 1, member: 'a' }}
    data={{ org: 1, 'org/member': { name: 'Ada' } }}
    basename="/app"
    onNavigate={({ name, replace }) => typeOf(replace ? name : null).is<string | null>()}
  />,
  // @ts-expect-error a wrong name
  <TestRouter key="" routes={routes} to="usr" />,
  // @ts-expect-error no params
  <TestRouter key="" routes={routes} to="user" />,
  // @ts-expect-error there is no page to inherit from
  <TestRouter key="" routes={routes} to="site/about" />,
  // @ts-expect-error that is not what the loader gives
  <TestRouter key="" routes={routes} to="home" data={{ org: 'a' }} />,
  // @ts-expect-error data for no route
  <TestRouter key="" routes={routes} to="home" data={{ usr: 1 }} />,
]

export function useTargets(targets: readonly LinkTarget[]) {
  const navigate = useNavigate()
  navigate.to(targets[0]!, { replace: true })
  navigate.to({ to: 'user', params: { id: 1 }, hash: 'top' })
  // @ts-expect-error The id is missing.
  navigate.to({ to: 'user' })
  typeOf(useIsActive(targets, { exact: true })).is<boolean>()
  useIsActive({ to: 'user', params: { id: 1 } })
  // @ts-expect-error There is no such route.
  useIsActive([{ to: 'nope' }])
  return <Mui to="user" params={{ id: 1 }} disabled />
}
