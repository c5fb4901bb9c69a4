import type { HrefOptions } from '../href/href.js'
import type { Lookup, NeedsNothing, ParamsOf, QueryOption, Registered, RouteName } from './route-map.js'

// These are aliases, because an app that emits declarations could not name an interface.
type TargetOf<Name, P> = { to: Name; params: P; query?: HrefOptions['query']; hash?: string | undefined }

type BareTargetOf<Name, P> = {
  to: Name
  params?: P | undefined
  query?: HrefOptions['query']
  hash?: string | undefined
}

type Target<Name, G> =
  NeedsNothing<G> extends true
    ? BareTargetOf<Name, ParamsOf<G>> & QueryOption<G>
    : TargetOf<Name, ParamsOf<G>> & QueryOption<G>

/** Where a link leads: `{ to, params, query?, hash? }` for any route, or for those in `Name`. */
export type LinkTarget<Name extends RouteName = RouteName> = Name extends unknown
  ? Target<Name, Lookup<Registered, Name, 'link'>>
  : never
