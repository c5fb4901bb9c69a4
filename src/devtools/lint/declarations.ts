import type { Route } from '../../core/table/compile-route.js'
import { RouteError, show } from '../../core/errors.js'
import { formatValue } from '../../core/href/format-value.js'
import { isAbsent } from '../../core/values.js'
import { code } from '../describe.js'
import type { Finding } from './finding.js'
import { attempt } from '../../analysis/samples/samples.js'

export function findBadDefaults(route: Route): Finding[] {
  return Object.entries(route.defaults).flatMap(([name, value]): Finding[] => {
    // A schema's default may be empty, and is then never written.
    if (isAbsent(value)) return []
    const param = route.params.get(name)
    // `false` under a regex is reported among the table's mistakes, with a better mend.
    if (value === false && param?.codec?.pattern) return []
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
