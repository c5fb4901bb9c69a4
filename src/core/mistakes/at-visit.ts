// The mistakes that show only when a route's code runs. Each of these leaves a page open that was meant to be
// closed, so production warns of them too.
import type { Route } from '../table/compile-route.js'

const said = /* @__PURE__ */ new WeakMap<object, string[]>()

/** Warns of a problem once for each route. */
export function warnOfRoute({ name, definition }: Route, problem: string): void {
  const earlier = said.get(definition) ?? []
  if (earlier.includes(problem)) return
  said.set(definition, [...earlier, problem])
  console.warn(`pathpair: Route "${name}": ${problem}`)
}

/** Warns if a guard or loader returned what refuses a visit in another router, such as React Router's `redirect()`. */
export function warnOfIdleRefusal(route: Route, source: 'guard' | 'loader', result: unknown): void {
  const refusal = source === 'guard' ? refusalOfGuard(result) : isRedirectResponse(result) && 'a Response'
  if (refusal)
    warnOfRoute(
      route,
      `its ${source} returned ${refusal}, which stops nothing. Throw redirect() or notFound() to refuse.`,
    )
}

/** What a result may turn out to be: a `Response` of any realm, React Router's `data()`, or an element. */
type Result = (Partial<Response> & { init?: ResponseInit; $$typeof?: unknown }) | null | undefined

/** Any other `Response` may be a loader's data. */
function isRedirectResponse(result: unknown): boolean {
  const response = result as Result
  return typeof response?.headers?.get === 'function' && /^30[12378]$/.test(`${response.status}`)
}

function refusalOfGuard(result: unknown): string | false {
  const given = result as Result
  if (typeof result === 'boolean') return 'a boolean'
  if (given?.$$typeof) return 'an element'
  const status = given?.headers ? given.status : given?.init?.status
  return typeof status === 'number' && status >= 300 && 'a Response'
}

/** Warns of each export of a lazy module in which another router would look for a sign-in check. */
export function warnOfIdleExports(route: Route, module: object): void {
  for (const name of Object.keys(module)) {
    if (/^(unstable_)?(client)?middleware$|^(clientLoader|beforeLoad)$/i.test(name))
      warnOfRoute(
        route,
        `its lazy module exports ${name}, which never runs. Use "guard" in the table, or "loader".`,
      )
  }
}
