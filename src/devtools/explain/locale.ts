import { fitRoute } from '../../core/match/fit.js'
import type { ParsedUrl } from '../../core/url.js'
import { spellingsOf, type Route } from '../../core/table/compile-route.js'
import { namesOf, outerPositions, type Step } from '../../core/table/pattern.js'
import type { Table } from '../../core/table/table.js'
import { capturesOf } from './pieces.js'

/** The lengths at which a path's steps end a segment, the whole path last. */
export function cutsOf(steps: readonly Step[]): number[] {
  return [
    ...outerPositions(steps).filter((index) => index > 0 && steps[index]!.kind === 'slash'),
    steps.length,
  ]
}

/**
 * The locale that a URL names for a translated route, read from as much of it as fits any spelling. Gives nothing
 * if the route is not translated, or if the URL goes wrong before the place of the locale.
 */
export function localeIn(
  table: Table,
  route: Route,
  url: ParsedUrl,
): { name: string; value: unknown } | undefined {
  if (!route.translated) return undefined
  const name = table.options.localeParam ?? 'lang'
  const place = route.params.get(name)?.place
  const anyLocale = { ...route, translated: undefined }
  const holdsLocale = (step: Step): boolean =>
    place === 'pairs' ? step.kind === 'wildcard' : namesOf(step).includes(name)

  let best: { reach: number; value: unknown } | undefined
  for (const whole of spellingsOf(route)) {
    for (const cut of [1, ...cutsOf(whole)]) {
      const steps = whole.slice(0, cut)
      if ((place === 'path' || place === 'pairs') && !steps.some(holdsLocale)) continue
      const fit = fitRoute(table, { route: anyLocale, steps }, url, true)
      const reach = fit ? capturesOf(fit.path).at(-1)!.start + (cut === whole.length ? 0.5 : 0) : -1
      if (reach > (best?.reach ?? -1)) best = { reach, value: fit!.params[name] }
    }
  }
  return best && { name, value: best.value }
}
