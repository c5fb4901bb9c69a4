import type { CustomPath, MatcherOptions, RouteDefinition } from '../definition.js'
import { type Reject } from '../errors.js'
import { NOTHING } from '../values.js'
import {
  endsInWildcard,
  literalSteps,
  outerPositions,
  parsePattern,
  SLASH,
  type Lexicon,
  type Step,
} from './pattern.js'

/** A whole path, basename included. */
export interface Path {
  /** With each `{key}` standing for itself. */
  readonly steps: readonly Step[]
  /** The steps in each locale, if the path has a `{key}`. */
  readonly translated?: ReadonlyMap<string, readonly Step[]> | undefined
}

/** What a path is spelled against. */
export interface PathContext {
  readonly parent: Path | undefined
  /** The steps of the basename. */
  readonly base: readonly Step[]
  readonly lexicon: Lexicon
  readonly options: MatcherOptions
}

/** Appends a route's own path to the path above it, once per locale if either is translated. */
export function spell(
  path: RouteDefinition['path'],
  { parent, base, lexicon, options }: PathContext,
  pair: string,
  verbatim: boolean,
  reject: Reject,
): Path {
  const { translations = {} } = options
  let isTranslated = !!parent?.translated

  function stepsIn(locale?: string): readonly Step[] {
    const before = parent?.translated?.get(locale!) ?? parent?.steps ?? base
    if (!path) return before
    if (typeof path !== 'string') {
      return [
        ...before,
        { kind: 'custom', path: path as CustomPath, prefix: literalSteps(path.prefix ?? '') },
      ]
    }
    const own = parsePattern(path, reject, lexicon, (key) => {
      isTranslated = true
      const text = locale && translations[locale]?.[key]
      return text && typeof text === 'string' ? text : key
    })
    // A slash that was only supplied must not be written as a second one.
    if (verbatim && path[0] !== '/' && own[0] === SLASH && before.at(-1) === SLASH) own.shift()
    // This runs before the engine has optimised it, when `concat` or a second spread takes several times as long.
    const steps = [...before]
    for (let index = 0; index < own.length; index++) steps.push(own[index]!)
    return stopBeforePairs(steps, pair)
  }

  const steps = stepsIn()
  const locales = isTranslated ? Object.keys(translations) : NOTHING
  return {
    steps,
    translated: locales.length > 0 ? new Map(locales.map((locale) => [locale, stepsIn(locale)])) : undefined,
  }
}

/** In `/item/:id*` with `;` between pairs, a greedy `id` would swallow the pairs, so it stops at `;`. */
function stopBeforePairs(steps: Step[], pair: string): Step[] {
  if (pair === '/' || !endsInWildcard(steps)) return steps
  const lastSlash = outerPositions(steps).findLast((index) => steps[index] === SLASH)!
  return steps.map((step, index) =>
    index > lastSlash && 'stops' in step ? { ...step, stops: step.stops + pair } : step,
  )
}
