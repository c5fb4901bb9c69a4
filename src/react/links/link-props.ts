import type { AnchorHTMLAttributes, RefAttributes } from 'react'
import type { LinkTarget } from '../../core/types/link-target.js'
import type {
  AnyChanges,
  Given,
  NeedsNothing,
  ParamsOf,
  QueryOption,
  Registered,
  RouteName,
} from '../../core/types/route-map.js'
import type { Params } from '../../core/values.js'
import type { NavigateOptions } from '../../navigation/index.js'

/** Whether `Name` names no route. An absent or wrong `to` is inferred as all that it could be. */
type IsOpen<Name> = [Name] extends [undefined] ? true : [RouteName | undefined] extends [Name] ? true : false

interface AnyParams {
  params?: Readonly<Params> | undefined
}

/** The `params` prop for a route: required only if the route needs some. */
export type ParamsProp<Name> =
  IsOpen<Name> extends true
    ? { params?: AnyChanges | undefined }
    : PropFor<Given<Registered, Exclude<Name, undefined>, 'link'>>

/** Like `ParamsProp`, from the type `G` of what a link may give the route. */
export type PropFor<G> =
  NeedsNothing<G> extends true
    ? { params?: ParamsOf<G> | undefined } & QueryOption<G>
    : ({ params: ParamsOf<G> } & QueryOption<G>) | Later<BareProps<G>>

/** `Props`, hidden while a name is being inferred. TypeScript would otherwise go through every route to find them. */
type Later<Props> = [Props] extends [infer Same extends Named & AnyParams] ? Same : never

type EachNeedsNothing<G> = G extends unknown ? NeedsNothing<G> : never

/** With a union of routes, as from a menu, those that need no params may come without. */
type BareProps<G> =
  true extends EachNeedsNothing<G>
    ? { to: Exclude<LinkTarget, { params: unknown }>['to']; params?: ParamsOf<G> | undefined }
    : never

// These are aliases, because an app that emits declarations could not name an interface.

/** The props that say how a link navigates. */
export type LinkOptions = NavigateOptions & {
  /** When to start loading the page. Default: the router's `preload`. */
  preload?: 'intent' | 'viewport' | false | undefined
}

/** The props that are the same for every route. */
export type CommonProps = Omit<AnchorHTMLAttributes<HTMLAnchorElement>, 'href'> &
  LinkOptions &
  RefAttributes<HTMLAnchorElement> & {
    /** Leaves the link without an href: it neither preloads nor navigates, and is `aria-disabled`. */
    disabled?: boolean | undefined
  }

/** The props of `<Link>`. Without `to`, it leads to this page with `params` changed. */
export type LinkProps<Name extends RouteName | undefined = undefined> = CommonProps & {
  to?: Name
} & ParamsProp<NoInfer<Name>>

/** A `to` that is already known to be valid. Typed as `string`, it lets all links with the same params share one type. */
export interface Named {
  to?: string | undefined
}
