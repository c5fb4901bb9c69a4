import { unicodeEscape } from '../../core/encoding.js'
import { giveUp } from '../spec.js'

export interface PcreFlags {
  readonly ignoreCase?: boolean
  /** PHP's `u`, which also makes `\w` match letters of any script. */
  readonly unicode?: boolean
}

const POSIX_CLASSES: Record<string, string> = {
  alnum: 'a-zA-Z0-9',
  alpha: 'a-zA-Z',
  ascii: '\\x00-\\x7f',
  blank: ' \\t',
  cntrl: '\\x00-\\x1f\\x7f',
  digit: '0-9',
  graph: '!-~',
  lower: 'a-z',
  print: ' -~',
  punct: '!-\\/:-@\\[-`{-~',
  space: '\\s',
  upper: 'A-Z',
  word: '\\w',
  xdigit: '0-9a-fA-F',
}

const GROUP_OPENER = String.raw`\((?:\?(?:#[^)]*\)|P=\w+\)|P?<\w+>|'\w+'|<?[=!]|:|[^):]*[):]?)|\*[^)]*\))?`
const ESCAPE = String.raw`\\(?:Q.*?(?:\\E|$)|[pP](?:\{[^}]*\}|.)|x(?:\{[^}]*\}|[\da-fA-F]{0,2})|[gk](?:\{\w+\}|<\w+>|\d)|0[0-7]{0,2}|c.|.)`
const CLASS = String.raw`\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]\\])*\]`
const QUANTIFIER = String.raw`(?:[*+?]|\{\d+(?:,\d*)?\})[+?]?`
const TOKEN = new RegExp([ESCAPE, CLASS, GROUP_OPENER, QUANTIFIER, '.'].join('|'), 'gsu')
const CLASS_TOKEN = new RegExp([ESCAPE, String.raw`\[:\^?\w+:\]`, '.'].join('|'), 'gsu')

/** Longer patterns are not written by people, and tokenising a crafted one would be slow. */
const MAX_LENGTH = 5000

export function escapeRegex(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
}

/** Converts a PCRE pattern, or gives up naming what JavaScript cannot express. `what` names it in that reason. */
export function convertPcre(source: string, what: string, flags: PcreFlags = {}): RegExp {
  if (source.length > MAX_LENGTH) giveUp(`${what} is longer than ${MAX_LENGTH} characters`)
  const unsupported = (token: string): never =>
    giveUp(`${what} uses ${token}, which JavaScript cannot express`)
  // JavaScript has no inline flags, so they convert only where they cover the whole pattern.
  const inline = /^\(\?([isu]+)\)(.*)$/s.exec(source) ?? /^\(\?([isu]+):([^()]*)\)$/s.exec(source)

  const converted = (inline?.[2] ?? source).replace(TOKEN, (token) => {
    if (token[0] === '(') return convertOpener(token) ?? unsupported(token)
    if (/^([*+?]|\{\d)/.test(token))
      return token.length > 1 && token.endsWith('+') ? unsupported(`the possessive ${token}`) : token
    if (/^[)|^$]$/.test(token)) return token
    const anchor = convertAnchor(token)
    if (anchor) return anchor
    return convertAtom(token, flags) ?? unsupported(token)
  })

  const jsFlags =
    (flags.ignoreCase || inline?.[1]!.includes('i') ? 'i' : '') +
    (inline?.[1]!.includes('s') ? 's' : '') +
    (/\\[pu]\{|[\u{10000}-\u{10ffff}]/iu.test(converted) ? 'u' : '')
  try {
    return new RegExp(converted, jsFlags)
  } catch (error) {
    return giveUp(`${what} is not a valid regex in JavaScript (${(error as Error).message})`)
  }
}

function convertOpener(token: string): string | undefined {
  if (/^\((\?(:|<?[=!]))?$/.test(token)) return token
  if (token.startsWith('(?#')) return ''
  const name = /\w+(?=[>')]$)/.exec(token)?.[0]
  if (/^\(\?(P?<|')/.test(token)) return `(?<${name}>`
  return token.startsWith('(?P=') ? `\\k<${name}>` : undefined
}

/** Anchors and back-references: they match no character of their own. */
function convertAnchor(token: string): string | undefined {
  if (token === '\\A') return '^'
  if (/^\\z$/i.test(token)) return '$'
  if (/^\\[bB1-9]$/.test(token)) return token
  const reference = /^\\(?:g\{?|k[{<])(\w+)[}>]?$/.exec(token)?.[1]
  if (!reference) return undefined
  return /^\d+$/.test(reference) ? `\\${reference}` : `\\k<${reference}>`
}

function convertAtom(token: string, flags: PcreFlags): string | undefined {
  if (token[0] === '[' && token.length > 1) return convertClass(token, flags)
  if (token[0] !== '\\' && token !== '[') return token === '.' ? token : escapeRegex(token)
  if (token.length === 1) return undefined
  if (token.startsWith('\\Q')) return escapeRegex(token.slice(2).replace(/\\E$/, ''))
  const set = convertSet(token, flags)
  if (set) return /^\\(.|[pP]\{[^}]*\})$/.test(set) ? set : `[${set}]`
  return convertChar(token, escapeRegex)
}

/** An escape or POSIX name that stands for several characters, as the inside of a class. */
function convertSet(token: string, { unicode }: PcreFlags): string | undefined {
  if (token === '\\w' && unicode) return '\\p{L}\\p{N}_'
  if (/^\\[dsw]$/i.test(token)) return token
  if (token === '\\h') return ' \\t\\xa0'
  const posix = /^\[:(\w+):\]$/.exec(token)?.[1]
  if (posix) return Object.hasOwn(POSIX_CLASSES, posix) ? POSIX_CLASSES[posix] : undefined
  const [, letter, caret, name] = /^\\([pP])\{?(\^?)([\w&]+)\}?$/.exec(token) ?? []
  if (!name) return undefined
  const property = name === 'L&' ? 'LC' : name.length > 2 && name !== 'Any' ? `Script=${name}` : name
  return `\\${(letter === 'P') === !caret ? 'P' : 'p'}{${property}}`
}

/** An escape that stands for one character. */
function convertChar(token: string, escape: (char: string) => string): string | undefined {
  if (/^\\([tnrf]|c[a-zA-Z])$/.test(token)) return token
  const hex = /^\\x\{?([\da-f]*)\}?$/i.exec(token)?.[1]
  const code =
    hex !== undefined
      ? parseInt(hex || '0', 16)
      : token.startsWith('\\0')
        ? parseInt(token.slice(1), 8)
        : undefined
  if (code !== undefined)
    return code > 0xffff ? `\\u{${code.toString(16)}}` : unicodeEscape(String.fromCharCode(code))
  return /^\\[^a-zA-Z\d]/.test(token) ? escape(token.slice(1)) : undefined
}

function convertClass(token: string, flags: PcreFlags): string | undefined {
  const negated = token[1] === '^'
  const items = token.slice(negated ? 2 : 1, -1).match(CLASS_TOKEN) ?? []
  const sets = items.map((item) => convertSet(item, flags))
  const escape = (char: string): string => char.replace(/[\\\][^-]/, '\\$&')
  const converted = items.map((item, index) => {
    if (sets[index]) return sets[index]
    // Beside a set, as in [\w-.], a hyphen is only a hyphen.
    if (item === '-') return index < items.length - 1 && (sets[index - 1] || sets[index + 1]) ? '\\-' : item
    if (item[0] === '\\') return convertChar(item, escape)
    return item.startsWith('[:') ? undefined : escape(item)
  })
  return items.length === 0 || converted.includes(undefined)
    ? undefined
    : `[${negated ? '^' : ''}${converted.join('')}]`
}
