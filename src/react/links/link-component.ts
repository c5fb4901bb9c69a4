// How TypeScript infers a link's route from its props, at a cost that does not grow with the table.
import type { ReactElement } from 'react'
import type {
  AnyChanges,
  Given,
  Lookup,
  ParamChanges,
  Registered,
  RouteName,
} from '../../core/types/route-map.js'
import type { CommonProps, LinkOptions, Named, PropFor } from './link-props.js'

/** Worked out once for each set of params, so TypeScript lists the 280 props of an anchor once, not for each link. */
type NamedProps<Common, G> = [G] extends [never] ? never : Common & Named & PropFor<G>

type HereProps<Name> = {
  to?: Name
  params?: AnyChanges | undefined
  from?: undefined
  url?: undefined
}

type FromProps<From, Changes> = {
  /** The route being rendered, or one above it. The link leads to this page with `params` changed. */
  from: From
  params?: Changes | undefined
  to?: undefined
  url?: undefined
}

type UrlProps = {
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
  ? HereProps<Name> | UrlProps | FromProps<RouteName, AnyChanges>
  : FromProps<From, ParamChanges<From & RouteName>>

/** What a link takes once `Name` and `From` are known. */
type KnownProps<Common, Name, From> = undefined extends Name
  ? Common & OpenProps<Name, From>
  : RouteName extends Name
    ? NamedProps<Common, Given<Registered, Name, 'link'>>
    : NamedProps<Common, Lookup<Registered, Name, 'link'>>

/** What `Name` and `From` are inferred from. */
interface Sources<Name, From> {
  to?: Name | undefined
  from?: From | undefined
  params?: unknown
}

/**
 * `'known'`, unless one is the type parameter of a wrapper. TypeScript then goes by constraints, and that of the
 * inner condition is `string`. Their union would be built anew, from all names, for each link.
 */
type Certainty<Name, From> = Sorted<null extends Name ? string : null extends From ? string : 'known'>
type Sorted<Answer> = Answer extends unknown ? (string extends Answer ? 'generic' : 'known') : never

/**
 * What a link takes. While `Name` is being inferred, and inside a generic wrapper, any params pass: TypeScript
 * cannot tell that `to` and `params` belong together once they have been taken apart, and they are checked where
 * the wrapper is used.
 */
export type InferredProps<Common, Name, From> = null extends Name
  ? Common & Sources<Name, From>
  : { known: KnownProps<Common, Name, From>; generic: Common & Sources<Name, From> }[Certainty<Name, From>]

/** The type of `<Link>`. */
export interface LinkComponent {
  <Name extends RouteName | undefined, From extends RouteName | undefined = RouteName | undefined>(
    props: InferredProps<CommonProps, Name, From>,
  ): ReactElement
}

/** A component's props without those that a link takes or writes. Unlike `Omit`, it keeps a union's members apart. */
type OwnProps<Props> = {
  [Key in keyof Props as Exclude<Key, keyof LinkOptions | keyof UrlProps | 'href'>]: Props[Key]
}

/** What `createLink` makes of a component with these props. */
export interface CreatedLink<Props> {
  <Name extends RouteName | undefined, From extends RouteName | undefined = RouteName | undefined>(
    props: InferredProps<OwnProps<Props> & LinkOptions, Name, From>,
  ): ReactElement
}
