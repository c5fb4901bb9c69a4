// When a call has a mistake, TypeScript reports it, and then types the call by the first signature that has enough
// parameters, without a look at the functions written in the argument. Left to the real signature, a whole table
// would lose its types over one line. So a signature that no call fits comes first, and keeps what is right.
import type { DraftDefinition, Shape } from '../definition.js'
import type { PathCheck, TransparentCheck } from './checks.js'
import type { AnyFunction, LazyData } from './handlers.js'

/** `T`, inferred one member at a time, so that a function which is skipped takes only itself away. */
type Members<T> = { [Key in keyof T]: Members<T[Key]> & T[Key] }

/** Where `T` is inferred from. Once it is known this is `never`, or a function would get its context from itself. */
export type Sketch<T> = keyof T extends never ? Members<T> : never

/** What could not be worked out. It fits everywhere, so the one mistake is not reported again at each use. */
// oxlint-disable-next-line typescript/no-explicit-any
type Lost = any

type SalvagedOption<Key extends keyof DraftDefinition, Value> = Key extends 'children'
  ? unknown extends Value
    ? { [name: string]: Lost }
    : Salvaged<Value>
  : Key extends 'loader'
    ? Value extends AnyFunction | undefined
      ? Value
      : () => Lost
    : Key extends 'lazy'
      ? () => Promise<{ default: unknown; loader: () => LazyData<Value> }>
      : [Value] extends [DraftDefinition[Key]]
        ? Value
        : Lost

/** The options that a table around the route would refuse a second time. */
type Refused<Route> =
  | (unknown extends PathCheck<Route['path' & keyof Route]> ? never : 'path')
  | (unknown extends TransparentCheck<Route> ? never : 'transparent')

/** `{ path: '/a', staleTime: '5s' }` gives `{ path: '/a' }`: the options that types are made from. */
export type SalvagedRoute<Route> = {
  [Key in keyof Route & (keyof Shape | 'children' | 'loader' | 'lazy')]: Key extends Refused<Route>
    ? Key extends 'path'
      ? string
      : false
    : SalvagedOption<Key, Route[Key]>
}

/** The same for each route of a table. */
export type Salvaged<Routes> = { [Name in keyof Routes]: SalvagedRoute<Routes[Name]> }
