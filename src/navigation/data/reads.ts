// What a guard or loader has read decides when it runs again.
import type { RouteLocation, RouterContext } from '../../core/definition.js'
import { isObject, type Params } from '../../core/values.js'
import { isEqual, isPlain } from '../base/equality.js'

const LOCATION_PARTS = ['pathname', 'search', 'hash', 'state'] as const

/** A part of a location that data can depend on. */
export type LocationPart = (typeof LOCATION_PARTS)[number]

/** A copy of `location` that adds each part to `read` as it is read. It is no proxy, so that it can still be cloned. */
export function watchLocation(location: RouteLocation, read: Set<LocationPart>): RouteLocation {
  const copy = { ...location }
  for (const part of LOCATION_PARTS)
    Object.defineProperty(copy, part, {
      get() {
        read.add(part)
        return location[part]
      },
    })
  return copy
}

/** Whether all that a loader has read of its location is the same in `other`. */
export function fitsLocation(
  { location, read }: { readonly location: RouteLocation; readonly read: ReadonlySet<LocationPart> },
  other: RouteLocation,
): boolean {
  return [...read].every((part) => isEqual(location[part], other[part]))
}

/** What a router's guards and loaders have read of its `context`. */
export interface ContextReads {
  /** The context to hand to a guard or loader. It notes each member that is read. */
  view(): RouterContext
  /** Whether a member has been read from a context that had been replaced by then. */
  readonly isBehind: boolean
  /** Whether anything that was read has changed. If so, or with `reset`, it forgets all reads. */
  check(reset?: boolean): boolean
}

/** Gets one thing from a context. */
type Getter = (context: Params) => unknown

/** What a context is before any member is read: a plain object, an instance, or else a value such as `undefined`. */
const kindOf: Getter = (context) => (isObject(context) ? [isPlain(context)] : context)
const itself: Getter = (context) => context

export function watchContext(current: () => unknown): ContextReads {
  /** By member, or by getter for anything else: how to get it, and its value when it was first read. */
  let reads = new Map<unknown, readonly [Getter, unknown]>()
  let isBehind = false

  return {
    get isBehind() {
      return isBehind
    },
    view() {
      const context = current() as Params
      const own = reads
      function note<T>(key: unknown, get: (context: Params) => T): T {
        const value = get(context)
        if (!own.has(key)) {
          own.set(key, [get, value])
          isBehind ||= own === reads && context !== current()
        }
        return value
      }
      const member = (key: string | symbol): unknown => note(key, (each) => each[key as string])

      note(kindOf, kindOf)
      if (!isObject(context)) return context as never
      return new Proxy(context, {
        get(_, key) {
          const value = member(key)
          if (
            typeof value !== 'function' ||
            isPlain(context) ||
            Object.hasOwn(context, key) ||
            key === 'constructor'
          )
            return value
          // An instance's method may use private fields, which a proxy does not have. So the whole instance counts.
          return value.bind(note(itself, itself))
        },
        has: (_, key) => (member(key), key in context),
        ownKeys: () => note(Reflect.ownKeys, Reflect.ownKeys),
        set: (_, key, value) => Reflect.set(context, key, value),
      }) as RouterContext
    },
    check(reset) {
      // `kindOf` was read first, so the other getters only ever get an object.
      const hasChanged = [...reads.values()].some(
        ([get, value]) => !isEqual(get(current() as Params), value, undefined, true),
      )
      if (hasChanged || reset) reads = new Map()
      isBehind = false
      return hasChanged
    },
  }
}
