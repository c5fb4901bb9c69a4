// Tables that look like those in mistakes.ts, and are right.
import {
  createMatcher,
  createRouter,
  defineRoutes,
  notFound,
  route,
  type LoadArgs,
  type RouteDefinition,
  type RouteTable,
} from 'pathpair'
import { typeOf } from '../exact.js'

declare const signedIn: boolean
declare const anyGuard: (args: LoadArgs) => void
declare const fromJson: RouteTable
declare const oneRoute: RouteDefinition
declare const path: string

const routes = defineRoutes({
  price: { path: '/price/$:amount/US$/$5' },
  escaped: { path: '/odata/\\$metadata/why\\?' },
  year: { path: '/:title{(}(:year)' },
  unknown: { path, children: fromJson },
  oneRoute,
  signal: { guard: () => (signedIn ? undefined : notFound()) },
  noSignal: {
    guard: async () => {
      if (!signedIn) return notFound()
    },
  },
  fetches: { guard: async () => void (await fetch('/session')) },
  parses: { guard: () => JSON.parse('true') },
  anyGuard: { guard: anyGuard },
  maybe: { guard: signedIn ? anyGuard : undefined },
  data: { loader: () => signedIn, meta: { gaurd: true } },
  wrapped: route({ path: '/:id', guard: ({ params }) => (params.id ? undefined : notFound()) }),
  named: route({ guard: ({ name, url }) => void typeOf(name + url).is<string>() }),
  old: { path: '/old', external: true, children: { moved: { path: 'moved', external: false } } },
  some: route({ path: '/:controller', external: ({ controller }) => controller.startsWith('old') }),
  plain: { path: '/plain/:controller', external: ({ controller }) => controller !== 'customer' },
})
createRouter({ routes })
defineRoutes(fromJson)
defineRoutes({ ...fromJson, ...routes })
defineRoutes({})

// An app's own helpers.
export const matcherOf = <const Routes extends RouteTable>(table: Routes) =>
  createMatcher(defineRoutes(table))
export const under = <const Routes extends RouteTable>(children: Routes) =>
  defineRoutes({ app: { path: '/app', children } })
export const wrappedUnder = <const Routes extends RouteTable>(children: Routes) =>
  route({ path: '/app', children })
export const only = <const Route extends RouteDefinition>(one: Route) => defineRoutes({ one })
export const at = <const Path extends string>(where: Path) => defineRoutes({ a: { path: where } })
export const wrappedAt = <const Path extends string>(where: Path) => route({ path: where })
export const crud = <const Name extends string>(name: Name) =>
  defineRoutes({ list: { path: `/${name}` }, show: { path: `/${name}/:id` } })
export const guarded = <Guard extends (args: LoadArgs) => void>(guard: Guard) =>
  defineRoutes({ a: { guard } })
export const loading = <Data>(load: () => Promise<Data>) => route({ path: '/a', loader: load })

// @ts-expect-error their tables keep their types
matcherOf(under(crud('users'))).href('app/show')

declare function logged<P, Data>(loader: (args: LoadArgs<P>) => Data): (args: LoadArgs<P>) => Data

const withLog = route({ path: '/:id', loader: logged(({ params }) => params.id.length) })
typeOf(withLog.loader!()).is<number>()

// A layout may have nothing but a guard.
route({ guard: ({ location }) => void location.pathname })
