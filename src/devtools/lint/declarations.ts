import type { Route } from '../../core/table/compile-route.js'
import { RouteError, show } from '../../core/errors.js'
import { formatValue } from '../../core/href/format-value.js'
import { nearestName } from '../../core/table/nearest-name.js'
import { code } from '../describe.js'
import type { Finding } from './finding.js'
import { attempt } from './samples.js'

/** The path and host params of a route and of all below it, to which its constraints pass down. */
function constrainable(route: Route): string[] {
  const own = [...route.params]
    .filter(([, { place }]) => place === 'path' || place === 'host')
    .map(([name]) => name)
  return [...own, ...route.children.flatMap(constrainable)]
}

export function findUnknownConstraints(route: Route): Finding[] {
  const declared = Object.keys(route.definition.constraints ?? {})
  const known = declared.length > 0 ? constrainable(route) : []
  return declared
    .filter((name) => !known.includes(name))
    .map((name) => {
      const nearest = nearestName(name, known)
      return {
        route: route.name,
        kind: 'unknown-constraint',
        message: `it constrains ${code(name)}, which is not a param of its path or of any below it`,
        mend: `${nearest ? `Rename it to ${code(nearest)}, remove` : 'Remove'} it, or move it to \`pairs\` or \`query\`.`,
      }
    })
}

export function findBadDefaults(route: Route): Finding[] {
  return Object.entries(route.defaults).flatMap(([name, value]): Finding[] => {
    const param = route.params.get(name)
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
