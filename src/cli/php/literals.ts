import type { Node, NodeOf } from './nodes.js'
import { MAX_INTEGER, toBytes } from './values.js'

// Literals are read from their raw code, since the parser's own values get bytes and some escapes wrong.

const ESCAPE = /\\(?:([0-7]{1,3})|[xX]([\da-fA-F]{1,2})|u\{([\da-fA-F]+)\}|([^]))/g
const SIMPLE_ESCAPES: Record<string, string> = {
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  e: '\x1b',
  f: '\f',
  $: '$',
  '\\': '\\',
}

/** Stands for each variable while a string is read. No byte is this character. */
const HOLE = '\u0100'

function unescape(raw: string, isQuoted: boolean): string {
  return raw.replace(ESCAPE, (all, octal?: string, hex?: string, point?: string, char = '') => {
    if (octal) return String.fromCharCode(parseInt(octal, 8) % 256)
    if (hex) return String.fromCharCode(parseInt(hex, 16))
    if (point) return toBytes(String.fromCodePoint(parseInt(point, 16)))
    return isQuoted && char === '"' ? char : (SIMPLE_ESCAPES[char] ?? all)
  })
}

/** The value of a string in quotes that holds no variable. */
export function readString(raw: string): string {
  const quoted = raw.replace(/^b/i, '')
  const body = quoted.slice(1, -1)
  return quoted[0] === '"' ? unescape(body, true) : body.replace(/\\([\\'])/g, '$1')
}

/** `body` ends with the indentation of the closing label, which every line loses. */
function dedent(body: string): string {
  const lastBreak = Math.max(body.lastIndexOf('\n'), body.lastIndexOf('\r'), 0)
  const indent = body.slice(lastBreak + 1).length
  const lines = body.slice(0, body.startsWith('\r\n', lastBreak - 1) ? lastBreak - 1 : lastBreak)
  return lines.replace(new RegExp(`^[ \\t]{0,${indent}}`, 'gm'), '')
}

/** The value of a `<<<'LABEL'` string. */
export function readNowdoc({ raw, label }: NodeOf<'nowdoc'>): string {
  return dedent(raw.slice(0, raw.lastIndexOf(label)).replace(/^.*(\r\n?|\n)/, ''))
}

/** In a heredoc, the parser loses count of backslashes after an escape, and so whether a variable follows. */
const MISCOUNTED = /\\[^\u0100]\\\\?[${\u0100]/

/**
 * The pieces of a `<<<LABEL` string, or of one in double quotes: texts, and the variables between them.
 * Nothing for a command in backticks.
 */
export function readTemplate({ type, value }: NodeOf<'encapsed'>): (string | Node)[] | undefined {
  const nodes = value.map(({ expression }) => expression)
  const variables = nodes.filter((node) => node.kind !== 'string')
  const raw = nodes.map((node) => (node.kind === 'string' ? node.raw : HOLE)).join('')
  if (type === 'shell' || (type === 'heredoc' && MISCOUNTED.test(raw))) return undefined
  const texts = (type === 'heredoc' ? unescape(dedent(raw), false) : unescape(raw, true)).split(HOLE)
  return texts.flatMap((text, index) => [text, ...variables.slice(index, index + 1)])
}

/** The value of a number. Nothing for one that PHP refuses, such as `09`. */
export function readNumber(raw: string): bigint | number | undefined {
  const digits = raw.replaceAll('_', '').replace(/^0(?=\d+$)/, '0o')
  if (!/^(0x[\da-f]+|0b[01]+|0o[0-7]+|\d+)$/i.test(digits))
    return Number.isNaN(Number(digits)) ? undefined : Number(digits)
  return BigInt(digits) > MAX_INTEGER ? Number(digits) : BigInt(digits)
}
