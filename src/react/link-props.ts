import type { AnchorHTMLAttributes, ReactElement, RefAttributes } from 'react'
import type { Given, NeedsNothing, ParamsOf, Registered, RouteName } from '../core/types/route-map.js'
import type { Params } from '../core/values.js'
import type { NavigateOptions, PreloadMode } from '../navigation/index.js'

/** Whether `Name` names no route. An absent or wrong `to` is inferred as all that it could be. */
type IsOpen<Name> = [Name] extends [undefined] ? true : [RouteName | undefined] extends [Name] ? true : false

/** The `params` prop for a route: required only if the route needs some. */
export type ParamsProp<Name> =
  IsOpen<Name> extends true
    ? { params?: Readonly<Params> | undefined }
    : PropFor<Given<Registered, Exclude<Name, undefined>, 'link'>>

type PropFor<G> =
  NeedsNothing<G> extends true ? { params?: ParamsOf<G> | undefined } : { params: ParamsOf<G> }

/** The props that are the same for every route. */
export interface CommonProps
  extends
    Omit<AnchorHTMLAttributes<HTMLAnchorElement>, 'href'>,
    NavigateOptions,
    RefAttributes<HTMLAnchorElement> {
  /** When to start loading the page. Default: the router's `preload`. */
  preload?: PreloadMode | undefined
}

/** The props of `<Link>`. Without `to`, it leads to this page with `params` changed. */
export type LinkProps<Name extends RouteName | undefined = undefined> = CommonProps & {
  to?: Name
} & ParamsProp<NoInfer<Name>>

interface CheckedProps extends CommonProps {
  to?: string | undefined
}

/**
 * What `<Link>` takes once `Name` is inferred from `to`. A right name needs no second check. Without one, links
 * with the same params have one type, so TypeScript lists the 280 props of an anchor once, not for each link.
 */
type InferredProps<Name extends RouteName | undefined> =
  IsOpen<Name> extends true ? LinkProps<Name> : CheckedProps & ParamsProp<NoInfer<Name>>

/** The type of `<Link>`. */
export interface LinkComponent {
  <Name extends RouteName | undefined>(props: InferredProps<Name>): ReactElement
}
