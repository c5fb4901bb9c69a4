import { RouteError } from '../errors.js'
import type { Fit } from '../match/fit.js'
import { NOTHING } from '../values.js'
import { textsOf, valueNamed, type Draft } from './draft.js'
import { verbatimExtras, type Extra } from './write.js'

/** An href that was written, and how it reads back. */
export interface Attempt {
  readonly origin: string
  readonly pathname: string
  /** The query and hash. */
  readonly tail: string
  fit?: Fit | undefined
  likeness: number
}

/** The `likeness` of an href that opens another route or other params, or none. */
export const AS_OTHER = 0
/** It reads back only while its doubled slashes stay, which some servers and proxies merge. */
export const BY_SLASHES = 1
/** It opens a relative of the route, with the params asked for. */
export const AS_KIN = 2
/** It opens the very route. */
export const AS_ASKED = 3

/** Writes an href with these extras, and matches it. */
type Attempter = (extras: readonly Extra[]) => Attempt

/** Each attempt costs as much as there are defaults, so only this many get one of their own. The rest share one. */
const MAX_SINGLE_DEFAULTS = 32

/** The shortest href that reads back as a draft, if there is one. Throws if even the shortest cannot be written. */
export function search(draft: Draft, attempt: Attempter): Attempt | undefined {
  // A parent's default may fail its constraint. Any other error comes again below.
  const verbatim = draft.route.verbatim && unlessRefused(() => attempt(verbatimExtras(draft)))
  if (verbatim && verbatim.likeness >= AS_KIN) return verbatim

  const shortest = attempt(NOTHING)
  const findAs = (wanted: number): Attempt | undefined =>
    shortest.likeness >= wanted ? shortest : addDefaults(draft, attempt, wanted)
  return findAs(AS_ASKED) ?? findAs(AS_KIN) ?? findAs(BY_SLASHES)
}

/** What `write` gives, or nothing if it throws a `RouteError`. */
export function unlessRefused<T>(write: () => T): T | undefined {
  try {
    return write()
  } catch (error) {
    if (error instanceof RouteError) return undefined
    throw error
  }
}

/**
 * Looks for defaults and optional literals that make the href read back: adds them from the left, then takes
 * out each one that was not needed. The number of attempts grows with the number of groups, not their combinations.
 */
function addDefaults(draft: Draft, attempt: Attempter, wanted: number): Attempt | undefined {
  const { route, steps } = draft
  let best: Attempt | undefined
  /** Whether these extras give an href that reads back; `undefined` if they cannot even be written. */
  function works(extras: readonly Extra[]): boolean | undefined {
    const tried = unlessRefused(() => attempt(extras))
    if (tried && tried.likeness >= wanted) best = tried
    return tried && tried.likeness >= wanted
  }

  const groups = [...(route.host ?? []), ...steps].filter((step) => step.kind === 'group')
  const names = [...route.params.keys()].filter((name) => name in route.defaults && !valueNamed(draft, name))
  const others = names.splice(MAX_SINGLE_DEFAULTS).filter((name) => unlessRefused(() => textsOf(draft, name)))
  let extras: Extra[] = []
  for (const extra of [...groups, ...names]) {
    if (works([extra])) return best
    if (works([...extras, extra]) !== undefined) extras.push(extra)
    if (best) break
  }
  if (!best && others.length > 0) extras = [others, [...extras, ...others]].find(works) ?? []
  for (const extra of best ? [...extras].reverse() : []) {
    const fewer = extras.filter((other) => other !== extra)
    if (works(fewer)) extras = fewer
  }
  return best
}
