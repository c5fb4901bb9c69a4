import { show } from '../../core/errors.js'
import { parseRegex, takesText } from '../../analysis/samples/regex-tree.js'
import { fitsQuickly } from '../../analysis/slow-regexes/count-steps.js'
import type { Params } from '../../core/values.js'
import { convertPcre } from '../regex/pcre.js'
import { mayTake } from '../regex/tree.js'
import { giveUp, phpString, type ParamToken, type Remark, type Token } from '../spec.js'

// A param's name runs to the next colon, separator, brace or bracket, so `:slug.html` is one name.
const PATH_TOKEN = /:([^:/{[\]]+)(?:\{([^}]+)\})?:?|\{([^}]+)\}|([^:{[\]]+)|./gs
const HOST_TOKEN = /:([^:.{[\]]+)(?:\{([^}]+)\})?:?|\{([^}]+)\}|([^:{[\]]+)|./gs

/** What a path may hold unescaped, beside the unreserved characters. */
const PUNCTUATION = "!$&'()*+,:;=@"

/** Reads the pattern of a Segment route, or of a Hostname route when `separator` is a dot. */
export function readSegment(
  source: string,
  constraints: Params,
  separator: '/' | '.',
  remark: Remark,
): Token[] {
  let depth = 0
  // In `?a=:a&b=:b`, Laminas takes `a&b=` for a name and cannot build the URL. Only one thing can be meant.
  const mended = source.replace(/(?<=:\w+)(?=[?&#][\w.-]+=)/g, (_, at: number) =>
    /[?#]/.test(source.slice(0, at + 1)) ? ':' : '',
  )
  const tokens = [...mended.matchAll(separator === '/' ? PATH_TOKEN : HOST_TOKEN)].map((match): Token => {
    const [token, name, delimiters, key, text] = match
    if (name) {
      if (/[?#]/.test(name))
        remark(`${show(name)} is the name of a param, as in Laminas. Check that it is meant to be`)
      const constraint = Object.hasOwn(constraints, name) ? constraints[name] : undefined
      if (constraint == null) return delimited(name, delimiters)
      const pattern = convertPcre(phpString(constraint, `constraints.${name}`), `the constraint on "${name}"`)
      return constrainedParam(name, pattern, separator)
    }
    if (key) return { kind: 'translated', text: key }
    if (text) return { kind: 'text', text }
    depth += token === '[' ? 1 : -1
    if (depth < 0 || !'[]'.includes(token))
      giveUp(`unexpected "${token}" at position ${match.index} of ${show(source)}`)
    return { kind: token === '[' ? 'open' : 'close' }
  })
  return depth > 0 ? giveUp(`${show(source)} has an unclosed "["`) : tokens
}

/** Delimiters are the inside of a negated class, so they may hold ranges and escapes. */
function delimited(name: string, delimiters: string | undefined): ParamToken {
  if (!delimiters) return { kind: 'param', name }
  const isPlain = !/[\w{]|.-./.test(delimiters.replace(/_|\\-/g, ','))
  if (isPlain) return { kind: 'param', name, stops: delimiters.replace(/[\\/]/g, '') }
  return {
    kind: 'param',
    name,
    constraint: convertPcre(`[^${delimiters}]+`, `the delimiters of "${name}"`),
  }
}

/** A param with a constraint, and what that means for the pattern around it. */
export function constrainedParam(name: string, pattern: RegExp, separator: string): ParamToken {
  const { source, flags } = pattern
  // This is what every param means. Kept, it would refuse a decoded %2F, which Laminas accepts.
  if (source.replace('\\', '') === `[^${separator}]+`) return { kind: 'param', name }
  const tree = parseRegex(source)
  const admits = (char: string): boolean => mayTake(char, tree, flags)
  // `\S+` lists no `%`, and yet takes a space, as `%20`. `[^/.]+` takes a slash, as `%2F`.
  const isEncoded = separator === '/' && admits('%') && (source.includes('%') || !admits(' ') || !admits('/'))
  // Punctuation that such a constraint does not list passes only as an escape, which is how stops are read and written.
  const stops = isEncoded && admits('4') ? [...PUNCTUATION].filter((char) => !admits(char)).join('') : ''
  return {
    kind: 'param',
    name,
    constraint: pattern,
    isEncoded,
    stops,
    spans: admits(separator),
    mayBeEmpty: !takesText(tree) && fitsQuickly(pattern, ''),
  }
}
