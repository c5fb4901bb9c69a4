import type { Route } from '../../core/table/compile-route.js'
import { RouteError, show } from '../../core/errors.js'
import { formatValue } from '../../core/href/format-value.js'
import { isAbsent } from '../../core/values.js'
import { code } from '../describe.js'
import type { Suspicion } from './finding.js'
import { attempt } from '../../analysis/samples/samples.js'

/** The defaults of a route that no URL can hold. */
export function findBadDefaults(route: Route): Suspicion[] {
  return Object.entries(route.defaults).flatMap(([name, value]): Suspicion[] => {
    // A schema's default may be empty, and is then never written.
    if (isAbsent(value)) return []
    const param = route.params.get(name)
    // Zend configs say "no value" in this way.
    if ((value === false || value === 0) && param?.codec?.pattern) return []
    if (!param || !(attempt(() => formatValue(route, name, value, param)) instanceof RouteError)) return []
    const message = `the default ${show(value)} of ${code(name)} fails its constraint, so it can never be written in a URL`
    return [
      {
        route: route.name,
        kind: 'bad-default',
        message,
        mend: `Make it ${param.codec?.expects ?? 'a value that fits'}, or widen the constraint.`,
      },
    ]
  })
}
