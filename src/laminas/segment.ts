import { show } from '../core/errors.js'
import { anchored } from '../core/table/rule.js'
import type { Params } from '../core/values.js'
import { convertPcre } from './pcre.js'
import { giveUp, phpString, type ParamToken, type Remark, type Token } from './spec.js'

// A param's name runs to the next colon, separator, brace or bracket, so `:slug.html` is one name.
const PATH_TOKEN = /:([^:/{[\]]+)(?:\{([^}]+)\})?:?|\{([^}]+)\}|([^:{[\]]+)|./gs
const HOST_TOKEN = /:([^:.{[\]]+)(?:\{([^}]+)\})?:?|\{([^}]+)\}|([^:{[\]]+)|./gs

/** Reads the pattern of a Segment route, or of a Hostname route when `separator` is a dot. */
export function readSegment(
  source: string,
  constraints: Params,
  separator: '/' | '.',
  remark: Remark,
): Token[] {
  let depth = 0
  const tokens = [...source.matchAll(separator === '/' ? PATH_TOKEN : HOST_TOKEN)].map((match): Token => {
    const [token, name, delimiters, key, text] = match
    if (name) {
      const constraint = Object.hasOwn(constraints, name) ? constraints[name] : undefined
      return constraint == null
        ? delimited(name, delimiters)
        : constrained(name, constraint, separator, remark)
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
    constraint: convertPcre(`[^${delimiters}]+`, `the delimiters of "${name}"`).pattern,
  }
}

function constrained(name: string, constraint: unknown, separator: string, remark: Remark): ParamToken {
  const source = phpString(constraint, `constraints.${name}`)
  // This is what every param means. Kept, it would refuse a decoded %2F, which Laminas accepts.
  if (source === `[^${separator}]+`) return { kind: 'param', name }
  const { pattern, admits } = convertPcre(source, `the constraint on "${name}"`)
  if (source.includes('%')) {
    remark(
      `the constraint on "${name}" allows for percent-encoding, but pathpair tests the decoded value. Check it`,
    )
  }
  return {
    kind: 'param',
    name,
    constraint: pattern,
    spans: admits(separator),
    mayBeEmpty: anchored(pattern).test(''),
  }
}
