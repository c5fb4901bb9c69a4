import type { CustomPath } from '../../core/definition.js'
import { decode } from '../../core/encoding.js'
import { regex, type RegexPath } from '../../core/regex.js'
import { mapTokens } from '../../analysis/samples/regex-tree.js'
import { isScalar, type Params } from '../../core/values.js'
import { forDecodedText } from '../regex/encoded.js'
import { hasNumberedGroups, numbered } from '../regex/numbered.js'
import { optionalParts } from '../regex/optional-parts.js'
import { escapeRegex } from '../regex/pcre.js'
import { tame } from '../regex/tame.js'
import { giveUp, type Remark, type Token } from '../spec.js'

/** One regex and its spec for a whole path of text, params, regexes and groups. */
export function writeRegex(tokens: readonly Token[], defaults: Params, remark: Remark): CustomPath {
  const flags = new Set<string>()
  let source = ''
  let spec = ''
  function embed(pattern: RegExp): string {
    for (const flag of pattern.flags) flags.add(flag)
    return pattern.source
  }
  for (const token of tokens) {
    if (token.kind === 'regex') {
      source += tokens.length > 1 ? `(?:${embed(token.pattern)})` : embed(token.pattern)
      spec += token.spec
    } else if (token.kind === 'param') {
      const constraint =
        token.constraint && token.isEncoded ? forDecodedText(token.constraint) : token.constraint
      source += `(?<${token.name}>${constraint ? mapTokens(embed(constraint), beforeLastSlash) : `[^/${(token.stops ?? '').replace(/[\]^-]/g, '\\$&')}]+`})`
      // A trailing slash is no part of a value.
      const isLast = tokens.slice(tokens.indexOf(token) + 1).every(({ kind }) => kind === 'close')
      if (isLast && token.spans && !token.mayBeEmpty) source += '(?<!/)'
      spec += `%${token.name}%`
    } else if (token.kind === 'text') {
      source += escapeRegex(decode(token.text))
      spec += decode(token.text)
    } else {
      source += token.kind === 'open' ? '(?:' : ')?'
      spec += token.kind === 'open' ? '[' : ']'
    }
  }
  try {
    const pattern = tame(new RegExp(source, [...flags].join('')), 'its regex', remark)
    if (tokens.some(({ kind }) => kind === 'open')) {
      const own = Object.entries(defaults).filter(
        ([name, value]) => spec.includes(`%${name}%`) && isScalar(value),
      )
      return optionalParts(
        pattern,
        spec,
        Object.fromEntries(own.map(([name, value]) => [name, String(value)])),
      )
    }
    const path = regex(pattern, spec) as RegexPath
    return hasNumberedGroups(path.pattern) ? numbered(path) : path
  } catch (error) {
    return giveUp((error as Error).message.replace(/\.$/, ''))
  }
}

/** A path is also tried with a trailing slash, which must not get it past a `(?!new$)`. */
const beforeLastSlash = (token: string): string => (token === '$' ? '(?=/?$)' : token)
