import type { KnownCodec } from '../../core/codecs.js'
import { decode } from '../../core/encoding.js'
import { mapTokens } from '../../analysis/samples/regex-tree.js'
import { anchored } from '../../core/table/rule.js'
import { escapeRegex } from './pcre.js'

// Laminas tests its regexes on the URL as it was sent, and pathpair tests them on decoded text.

/** Accepts a value that fits `pattern` as it is, or percent-encoded. A generated module has its own copy. */
export function encoded(pattern: RegExp): KnownCodec<string> {
  const whole = anchored(pattern)
  const escape = (char: string): string => `%${char.charCodeAt(0).toString(16).toUpperCase()}`
  const withLowerEscapes = (form: string): string => form.replace(/%[\dA-F]{2}/g, (hex) => hex.toLowerCase())
  return {
    pattern,
    expects: `text matching ${pattern}, encoded or not`,
    parse(value) {
      const forms = [value, encodeURI(value), encodeURIComponent(value).replace(/[!'()*]/g, escape)]
      return forms.some((form) => whole.test(form) || whole.test(withLowerEscapes(form))) ? value : undefined
    },
    format: String,
  }
}

const PRINTABLE = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index))

/**
 * The same for the regex of a whole path, where no codec can stand: a class that lists `%` also takes the
 * characters whose escapes it took, and an escape that is spelled out becomes its character.
 */
export function forDecodedText({ source, flags }: RegExp): RegExp {
  const widened = mapTokens(source, (token) => (/^\[[^^]/.test(token) ? widenClass(token, flags) : token))
  const spelledOut = /\[(?:\\.|[^\]\\])*\]|\\.|((?:%[\da-f]{2})+)/gi
  return new RegExp(
    widened.replace(spelledOut, (token, escapes?: string) =>
      escapes ? `(?:${escapeRegex(decode(escapes))})` : token,
    ),
    flags,
  )
}

function widenClass(source: string, flags: string): string {
  if (!source.includes('%')) return source
  const pattern = new RegExp(source, flags)
  const takes = (text: string): boolean => [...text].every((char) => pattern.test(char))
  // A slash stays a separator, and nobody escapes the unreserved characters.
  const isTaken = (char: string): boolean =>
    takes(char) || (/[^\w.~/-]/.test(char) && takes(char.charCodeAt(0).toString(16).toUpperCase()))
  const list = (chars: string[]): string => chars.join('').replace(/[\\\][^-]/g, '\\$&')
  return takes('0123456789ABCDEF')
    ? `[^${list(PRINTABLE.filter((char) => !isTaken(char)))}]`
    : `(?:${source}|[${list(PRINTABLE.filter((char) => isTaken(char) && !takes(char)))}])`
}

/** Whether a regex still looks for a `%` outside a class, as `%[0-9A-F]{2}` does. */
export function expectsEscapes({ source }: RegExp): boolean {
  return source.replace(/\[(?:\\.|[^\]\\])*\]/g, '').includes('%')
}
