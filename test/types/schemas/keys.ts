import { type } from 'arktype'
import { createMatcher, int, list, required, route } from 'pathpair'
import * as v from 'valibot'
import { z } from 'zod'
import * as mini from 'zod/mini'
import { z as z3 } from 'zod/v3'
import { typeOf } from '../exact.js'

const { match, href } = createMatcher({
  zod: {
    path: '/zod',
    query: {
      plain: z.number(),
      optional: z.boolean().optional(),
      coerced: z.coerce.number(),
      defaulted: z.enum(['a', 'b']).default('a'),
      coercedDefault: z.coerce.number().default(1),
      caught: z.number().catch(1),
      caughtNothing: z.number().optional().catch(undefined),
      transformed: z.string().catch('').transform(Number),
      tags: z.array(z.string()).default([]),
      nullable: z.string().nullable().default(null),
    },
  },
  otherZods: {
    path: '/other/*',
    unknownPairs: 'reject',
    pairs: {
      a: mini.catch(mini.number(), 1),
      b: mini.number(),
      c: z3.number().catch(1),
      d: z3.coerce.number().default(1),
      e: z3.number(),
    },
  },
  valibot: {
    path: '/valibot',
    query: {
      plain: v.number(),
      optional: v.optional(v.number()),
      defaulted: v.optional(v.number(), 1),
      caught: v.fallback(v.number(), 1),
      onlyNull: v.nullable(v.number(), 1),
      piped: v.pipe(v.optional(v.string(), '1'), v.transform(Number)),
    },
  },
  arktype: {
    path: '/arktype',
    query: { plain: type('number'), filled: type('number | undefined').pipe((n) => n ?? 1) },
  },
  wrapped: {
    path: '/wrapped',
    query: {
      items: list(z.string().default('a')),
      key: required(z.number()),
      page: required(z.number().catch(1)),
    },
  },
  inPath: { path: '/in[/:page]', constraints: { page: z.number().default(1) } },
  written: { path: '/written', query: { page: int, size: int }, defaults: { page: '1', size: 'all' } },
})

const found = match('/')
if (found?.name === 'zod') {
  typeOf(found.params).is<{
    readonly plain?: number
    readonly optional?: boolean
    readonly coerced?: number
    readonly defaulted: 'a' | 'b'
    readonly coercedDefault: number
    readonly caught: number
    readonly caughtNothing?: number
    readonly transformed: number
    readonly tags: string[]
    readonly nullable: string | null
  }>()
}
if (found?.name === 'otherZods') {
  typeOf(found.params).is<{
    readonly a: number
    readonly b?: number
    readonly c: number
    readonly d: number
    readonly e?: number
  }>()
}
if (found?.name === 'valibot') {
  typeOf(found.params).is<{
    readonly plain?: number
    readonly optional?: number
    readonly defaulted: number
    readonly caught: number
    readonly onlyNull?: number
    readonly piped: number
  }>()
}
if (found?.name === 'arktype') typeOf(found.params).is<{ readonly plain?: number; readonly filled: number }>()
if (found?.name === 'wrapped')
  typeOf(found.params).is<{ readonly items?: string[]; readonly key: number; readonly page: number }>()
if (found?.name === 'inPath') typeOf(found.params).is<{ readonly page?: number }>()
if (found?.name === 'written')
  typeOf(found.params).is<{ readonly page: number; readonly size: number | 'all' }>()

href('zod')
href('zod', { defaulted: 'b', caught: null, tags: ['a'] })
href('wrapped', { key: 1 })
// @ts-expect-error not one of the enum
href('zod', { defaulted: 'c' })
// @ts-expect-error a required key with no default
href('wrapped', { page: 1 })

route({ query: { page: z.number().default(1) }, loader: ({ params }) => params.page.toFixed() })
