import { defineRoutes, int, routeUnder } from 'pathpair'
import { typeOf } from '../exact.js'

const route = routeUnder<{ org: number; tab?: 'a' | 'b'; tags: string[] }>()

export const orgRoutes = defineRoutes({
  member: route({
    path: ':member',
    constraints: { member: int },
    remountOn: ['org', 'member'],
    loader({ params }) {
      typeOf(params).is<{
        readonly org: number
        readonly member: number
        readonly tags: string[]
        readonly tab?: 'a' | 'b'
      }>()
      return params.org + params.member
    },
    children: (route) => ({ card: route({ path: ':side', title: ({ org, side }) => org.toFixed() + side }) }),
  }),
  // @ts-expect-error neither it nor a parent has this param
  other: route({ path: 'other', guard: ({ params }) => void params.member }),
})

routeUnder<{ id: number; [pair: string]: unknown }>()({
  guard({ params }) {
    typeOf(params.id).is<number>()
    typeOf(params.other).is<string | undefined>()
  },
})
