// What a guard or loader has read decides when it runs again.
import type { RouteLocation } from '../../core/definition.js'
import { isEqual } from '../base/equality.js'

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
