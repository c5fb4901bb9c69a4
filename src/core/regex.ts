import type { CustomPath } from './definition.js'
import { RouteError } from './errors.js'
import { anchored } from './table/rule.js'

/** `'/blog/%id%.%format%'` gives `'id' | 'format'`. */
type SpecNames<Spec extends string> = Spec extends `${string}%${infer Name}%${infer Rest}`
  ? Name | SpecNames<Rest>
  : never

/** What `regex()` returns, for tools that print it. */
export interface RegexPath extends CustomPath {
  readonly pattern: RegExp
  readonly spec: string
}

const PLACEHOLDER = /%([A-Za-z_$][\w$]*)%/g

/**
 * A path matched by a regex, whose named groups are its params, and built from `spec`, where `%name%` stands
 * for a param: `regex(/\/blog\/(?<id>\d+)/, '/blog/%id%')`.
 */
export function regex<const Spec extends string>(
  pattern: RegExp | string,
  spec: Spec,
): CustomPath<string extends Spec ? Record<string, string | undefined> : Record<SpecNames<Spec>, string>>
/** The same, with the params spelled out, for a regex whose groups are optional. */
export function regex<P extends Record<string, string | undefined>>(
  pattern: RegExp | string,
  spec: string,
): CustomPath<P>
export function regex(pattern: RegExp | string, spec: string): RegexPath {
  function reject(problem: string): never {
    throw new RouteError('BAD_ROUTE', `regex(${pattern}, "${spec}"): ${problem}.`)
  }
  let compiled: RegExp
  try {
    compiled = new RegExp(pattern)
  } catch (error) {
    reject(`it does not compile. Mend it: ${error}`)
  }
  const whole = anchored(compiled)
  // An empty alternative always matches, and a match lists every named group.
  const names = Object.keys(new RegExp(`|${whole.source}`, whole.flags).exec('')!.groups ?? {})
  for (const [, name] of spec.matchAll(PLACEHOLDER)) {
    if (!names.includes(name!)) reject(`there is no group for %${name}%. Add (?<${name}>…) to the regex`)
  }

  return {
    pattern: compiled,
    spec,
    names,
    prefix: prefixOf(compiled),
    parse(text) {
      for (const form of slashForms(text)) {
        const match = whole.exec(form)
        if (match) return { ...match.groups }
      }
      return undefined
    },
    format: (params) => spec.replace(PLACEHOLDER, (_, name: string) => params[name] ?? ''),
  }
}

/** The texts that a regex path is tried on. The first slash may be the parent's, and a trailing one changes nothing. */
export function slashForms(text: string): string[] {
  return text[0] === '/' ? [text, `${text}/`, text.slice(1), `${text.slice(1)}/`] : [text, `${text}/`]
}

/** The plain text at the start of a regex: `/blog/` for `/\/blog\/(\d+)/`. */
function prefixOf({ source }: RegExp): string {
  let outside = source.replace(/\\.|\[(?:\\.|[^\]\\])*\]/gs, '')
  for (let before = ''; before !== outside;) outside = (before = outside).replace(/\([^()]*\)/g, '')
  // An alternative may start with anything, and a character before a quantifier may be absent.
  if (outside.includes('|')) return ''
  return /^\^?((?:(?:[\w-]|\\[/.-])(?![?*{]))*)/.exec(source)![1]!.replaceAll('\\', '')
}
