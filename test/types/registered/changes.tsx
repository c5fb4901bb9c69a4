import type { AnyRouteParams, ParamChanges } from '../../../src/core/types/route-map.js'
import { typeOf } from '../exact.js'

declare const params: AnyRouteParams
typeOf(params.id).is<number | undefined>()
typeOf(params.org).is<number | undefined>()
typeOf(params.b).is<'x' | 'y' | undefined>()
typeOf(params.anything).is<string | undefined>()
export const plainest = <p>{params.id}</p>

export const changes: ParamChanges<'strict'>[] = [
  {},
  { key: 2, sort: null, on: undefined },
  // @ts-expect-error a wrong type
  { sort: 'size' },
  // @ts-expect-error an unknown param
  { other: 1 },
  // @ts-expect-error the URL cannot do without it
  { key: null },
]
export const pairs: ParamChanges<'admin/wildcard'> = { action: null, tag: ['a'], other: 1 }
// @ts-expect-error this route has no params
export const none: ParamChanges<'home'> = { id: 1 }
