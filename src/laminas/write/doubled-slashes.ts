import { RouteError, show } from '../../core/errors.js'
import { buildHref } from '../../core/href/href.js'
import {
  attempt,
  createSampler,
  namesNeededBy,
  neededNames,
  optionalNames,
  pairKeys,
} from '../../analysis/samples/samples.js'
import type { Route } from '../../core/table/compile-route.js'
import { SLASH } from '../../core/table/pattern.js'
import type { Table } from '../../core/table/table.js'
import type { Note } from '../spec.js'

/** Some apps have hundreds of such routes. Beyond this many, they share one note. */
const MAX_NOTES = 10

/** Says which routes write a doubled slash, and what to do about it. */
export function reportDoubledSlashes(table: Table, isTidy: boolean): Note[] {
  const mend = isTidy
    ? 'Its old URLs need that to tell its params apart. Give the optional ones defaults'
    : 'Once the old server is gone, import with --tidy for hrefs without it'
  const found = findDoubledSlashes(table)
  const others = found.slice(MAX_NOTES).map(([name]) => name)
  return found.slice(0, MAX_NOTES).map(([name, href], index) => {
    const more =
      index === MAX_NOTES - 1 && others.length > 0 ? `. The same holds for ${others.join(', ')}` : ''
    return {
      name,
      reason: `converted, but it writes a doubled slash, as in ${show(href)}. ${mend}${more}`,
      kind: 'remark',
    }
  })
}

/** The routes that write a doubled slash, each with such an href. */
function findDoubledSlashes(table: Table): [name: string, href: string][] {
  const sampler = createSampler(table)

  function exampleOf(route: Route): string | undefined {
    const optional = optionalNames(route)
    const pairs = route.wildcard ? pairKeys(route).slice(0, 1) : []
    const choices = [[], optional, ...optional.map((name) => namesNeededBy(route, name))]
    // A word and a number, since which param takes a value may depend on that.
    for (const [names, variant] of choices.flatMap(
      (each) =>
        [
          [each, 0],
          [each, 1],
        ] as const,
    )) {
      const params = sampler.params(route, [...neededNames(route), ...names, ...pairs], variant)
      const href = params && attempt(() => buildHref(table, route, params))
      if (href && !(href instanceof RouteError) && href.path.includes('//')) return href.path
    }
    return undefined
  }

  // Most routes have text between each two slashes, and need no href to tell.
  const mayDouble = ({ steps }: Route): boolean =>
    steps.some(
      (step, index) =>
        index > 0 && step === SLASH && /slash|group|wildcard/.test(steps[index + 1]?.kind ?? ''),
    )
  return [...table.routes.values()].flatMap((route) => {
    const example = route.terminates && route.verbatim && mayDouble(route) && exampleOf(route)
    return example ? [[route.name, example]] : []
  })
}
