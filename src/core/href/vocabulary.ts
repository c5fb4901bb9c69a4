import { spellingsOf } from '../table/compile-route.js'
import { endsSegment } from '../table/pattern.js'
import { withPrefixes, type Candidate } from '../table/route-index.js'
import { ANY_TEXT, formatTexts } from '../table/rule.js'
import type { Table } from '../table/table.js'

/** The texts that mean something to a table, in lower case. To it, all other texts differ only by their codecs. */
export interface Vocabulary {
  /** Literals, the names of params, the texts of defaults, and locales. */
  readonly words: ReadonlySet<string>
  /** The literals that may be a part of a segment, and their lengths. */
  readonly affixes: ReadonlySet<string>
  readonly lengths: readonly number[]
}

/** Reads the vocabulary off every route of a table. */
export function collectVocabulary({ routes, options }: Table): Vocabulary {
  const words = new Set(['', '.', '..'])
  const affixes = new Set<string>()
  const lengths = new Set<number>()
  const add = (word: string): unknown => words.add(word.toLowerCase())

  Object.keys(options.translations ?? {}).forEach(add)
  for (const route of routes.values()) {
    for (const name of route.params.keys()) add(name)
    for (const name of route.defaulted) {
      add(name)
      try {
        for (const text of formatTexts(route.params.get(name) ?? ANY_TEXT, route.defaults[name]))
          text.split('/').forEach(add)
      } catch {
        // A default with no text is the same as no value that has one.
      }
    }
    for (const steps of spellingsOf(route).map(withPrefixes)) {
      const splits = splitsSegments({ route, steps })
      steps.forEach((step, index) => {
        if (step.kind !== 'text') return
        add(step.text)
        if (!splits && endsSegment(steps, index)) return
        affixes.add(step.text.toLowerCase())
        lengths.add(step.text.length)
      })
    }
  }
  return { words, affixes, lengths: [...lengths] }
}

/** Whether a literal could take the start or the end of a text. */
export function hasAffix({ affixes, lengths }: Vocabulary, text: string): boolean {
  return lengths.some(
    (length) =>
      affixes.has(text.slice(0, length).toLowerCase()) || affixes.has(text.slice(-length).toLowerCase()),
  )
}

/** Whether a param or pair of a route may end inside a segment, at a place that depends on its characters. */
export function splitsSegments({ route: { wildcard }, steps }: Candidate): boolean {
  if (wildcard && wildcard.pair + wildcard.keyValue !== '//') return true
  return steps.some((step, index) =>
    'stops' in step
      ? step.stops || !(endsSegment(steps, index) || steps[index + 1]!.kind === 'wildcard')
      : step.kind === 'custom',
  )
}
