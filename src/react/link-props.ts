import type { AnchorHTMLAttributes, ReactElement, RefAttributes } from 'react'
import type { HrefOptions } from '../core/href/href.js'
import type {
  Given,
  Lookup,
  NeedsNothing,
  ParamChanges,
  ParamsOf,
  Registered,
  RouteName,
} from '../core/types/route-map.js'
import type { Params } from '../core/values.js'
import type { NavigateOptions, PreloadMode } from '../navigation/index.js'

/** Whether `Name` names no route. An absent or wrong `to` is inferred as all that it could be. */
type IsOpen<Name> = [Name] extends [undefined] ? true : [RouteName | undefined] extends [Name] ? true : false

interface AnyParams {
  params?: Readonly<Params> | undefined
}

/** The `params` prop for a route: required only if the route needs some. */
export type ParamsProp<Name> =
  IsOpen<Name> extends true ? AnyParams : PropFor<Given<Registered, Exclude<Name, undefined>, 'link'>>

type PropFor<G> =
  NeedsNothing<G> extends true
    ? { params?: ParamsOf<G> | undefined }
    : { params: ParamsOf<G> } | Later<BareProps<G>>

/** `Props`, hidden while a name is being inferred. TypeScript would otherwise go through every route to find them. */
type Later<Props> = [Props] extends [infer Same extends Named] ? Same : never

type EachNeedsNothing<G> = G extends unknown ? NeedsNothing<G> : never

/** With a union of routes, as from a menu, those that need no params may come without. */
type BareProps<G> =
  true extends EachNeedsNothing<G>
    ? { to: Exclude<LinkTarget, { params: unknown }>['to']; params?: ParamsOf<G> | undefined }
    : never

interface TargetOf<Name, P> extends HrefOptions {
  to: Name
  params: P
}

interface BareTargetOf<Name, P> extends HrefOptions {
  to: Name
  params?: P | undefined
}

type Target<Name, G> =
  NeedsNothing<G> extends true ? BareTargetOf<Name, ParamsOf<G>> : TargetOf<Name, ParamsOf<G>>

/** Where a link leads: `{ to, params, query?, hash? }` for any route, or for those in `Name`. */
export type LinkTarget<Name extends RouteName = RouteName> = Name extends unknown
  ? Target<Name, Lookup<Registered, Name, 'link'>>
  : never

/** The props that say how a link navigates. */
export interface LinkOptions extends NavigateOptions {
  /** When to start loading the page. Default: the router's `preload`. */
  preload?: PreloadMode | undefined
}

/** The props that are the same for every route. */
export interface CommonProps
  extends
    Omit<AnchorHTMLAttributes<HTMLAnchorElement>, 'href'>,
    LinkOptions,
    RefAttributes<HTMLAnchorElement> {}

/** The props of `<Link>`. Without `to`, it leads to this page with `params` changed. */
export type LinkProps<Name extends RouteName | undefined = undefined> = CommonProps & {
  to?: Name
} & ParamsProp<NoInfer<Name>>

/** A right name needs no second check. Leaving it out gives all links with the same params one type. */
interface Named {
  to?: string | undefined
}

interface HereProps<Name> extends AnyParams {
  to?: Name
  from?: undefined
  url?: undefined
}

interface FromProps<From, Changes> {
  /** The route being rendered, or one above it. The link leads to this page with `params` changed. */
  from: From
  params?: Changes | undefined
  to?: undefined
  url?: undefined
}

interface UrlProps {
  /** A raw URL, which may be untrusted. */
  url: string
  to?: undefined
  from?: undefined
  params?: undefined
  query?: undefined
  hash?: undefined
}

/** A link whose `to` is absent or wrong. */
type OpenProps<Name, From> = undefined extends From
  ? HereProps<Name> | UrlProps | FromProps<RouteName, Readonly<Params>>
  : FromProps<From, ParamChanges<NoInfer<From> & RouteName>>

/**
 * `'known'`, unless `Name` is the type parameter of a wrapper. TypeScript then goes by constraints, and that of
 * the inner condition is `string`.
 */
type Certainty<Name> = Sorted<null extends Name ? string : 'known'>
type Sorted<Answer> = Answer extends unknown ? (string extends Answer ? 'generic' : 'known') : never

/**
 * Inside a generic wrapper, TypeScript cannot tell that `to` and `params` still belong together once they have
 * been taken apart. They were checked where the wrapper was used, so any params pass.
 */
type InWrapper<Common, Name> = {
  known: never
  generic: Common & Named & { params?: unknown }
}[Certainty<Name>]

/** Worked out once for each set of params, so TypeScript lists the 280 props of an anchor once, not for each link. */
type NamedProps<Common, G> = [G] extends [unknown]
  ? (Common & Named & PropFor<G>) | InWrapper<Common, G>
  : never

/** A link whose `to` is absent, wrong, or any name at all. */
type UnsureProps<Common, Name, From> =
  | (undefined extends Name
      ? Common & OpenProps<Name, From>
      : NamedProps<Common, Given<Registered, Name, 'link'>>)
  | InWrapper<Common, Name>

/** What a link takes once `Name` is inferred from `to`, and `From` from `from`. */
export type InferredProps<Common, Name, From> = RouteName extends Name
  ? UnsureProps<Common, Name, From>
  : undefined extends Name
    ? UnsureProps<Common, Name, From>
    : NamedProps<Common, Lookup<Registered, Name, 'link'>>

/** The type of `<Link>`, and with other `Common` props that of a link from `createLink`. */
export interface LinkComponent<Common = CommonProps> {
  <Name extends RouteName | undefined, From extends RouteName | undefined = RouteName | undefined>(
    props: InferredProps<Common, Name, From>,
  ): ReactElement
}
