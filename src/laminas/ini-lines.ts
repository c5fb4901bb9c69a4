// The syntax of an INI file, as PHP's parse_ini_file has it. What the keys and sections mean is in ini.ts.

/** One statement of an INI file. */
export type Line = { readonly number: number; readonly text: string } & (
  | { readonly kind: 'section'; readonly name: string }
  | ({ readonly kind: 'setting'; readonly key: string; readonly offsets: readonly string[] } & Value)
  | { readonly kind: 'other' }
)

interface Value {
  /** Nothing if a quotation mark is never closed. */
  readonly value: string | undefined
  /** A constant or `${variable}` in it, which PHP would fill in. */
  readonly variable?: string | undefined
  /** The further lines that its quotation marks take in. */
  readonly rest?: string
}

const SECTION = /^\[([^\]]*)\]/
const OFFSET = /\[(?:\s*"([^"]*)"|\s*'([^']*)'|([^[\]"']*))\]/g
const KEY = new RegExp(String.raw`^([^=;[]*)((?:${OFFSET.source}[^=;[]*)*)=`)

/** A backslash escapes a quotation mark, except at the end of a line, as in "C:\files\". */
const LAST_QUOTE = String.raw`"(?:[\r\n]|$)`
const DOUBLE = String.raw`"([^"\\]*(?:\\(?!${LAST_QUOTE})[^][^"\\]*)*(?:\\(?=${LAST_QUOTE}))?)"`
/** Double-quoted text, single-quoted text, or bare text. PHP joins them. */
const PIECE = new RegExp(String.raw`${DOUBLE}|'([^']*)'|([^"';\r\n]+)`, 'y')
const REST_OF_LINE = /[^\r\n]*/y
const LINE_BREAK = /\r\n?|\n/g

/** Each search for a closing mark may run to the end of the file, so only this many may fail. */
const MAX_UNCLOSED = 100

function lineFrom(source: string, start: number): string {
  REST_OF_LINE.lastIndex = start
  return REST_OF_LINE.exec(source)![0]
}

/** The statements of a file, without its comments. */
export function readLines(source: string): Line[] {
  const lines: Line[] = []
  let unclosed = 0

  for (let start = 0, number = 1; start < source.length; number++) {
    const whole = lineFrom(source, start)
    const lineEnd = start + whole.length
    const section = SECTION.exec(whole.trimStart())
    if (section) lines.push({ number, text: whole, kind: 'section', name: section[1]!.replace(/["']/g, '') })
    // A setting may follow a section on its line.
    const text = whole.trimStart().slice(section?.[0].length).trimStart()
    const [head, key, brackets = ''] = (!/^[;#[]/.test(text) && KEY.exec(text)) || []
    let end = lineEnd

    if (head) {
      const within = unclosed < MAX_UNCLOSED ? source : source.slice(0, lineEnd)
      const value = readValue(within, lineEnd - text.length + head.length, lineEnd)
      const offsets = [...brackets.matchAll(OFFSET)].map(([, a, b, c]) => (a ?? b ?? c!).trim())
      // Text after the brackets, as in a[b].c, is one more key.
      const tail = brackets
        .slice(brackets.lastIndexOf(']') + 1)
        .trim()
        .split('.')
        .filter(Boolean)
      lines.push({
        number,
        text: whole,
        kind: 'setting',
        key: key!.trim(),
        offsets: [...offsets, ...tail],
        ...value,
      })
      if (value.value === undefined) unclosed++
      end += value.rest?.length ?? 0
      number += value.rest?.match(LINE_BREAK)?.length ?? 0
    } else if (text && !section && !/^[;#]/.test(text)) lines.push({ number, text: whole, kind: 'other' })
    start = end + (source.startsWith('\r\n', end) ? 2 : 1)
  }
  return lines
}

function readValue(source: string, start: number, lineEnd: number): Value {
  const pieces: RegExpExecArray[] = []
  let end = (PIECE.lastIndex = start)
  for (let piece = PIECE.exec(source); piece; piece = PIECE.exec(source)) {
    const bare = piece[3]
    // People write comments with "#", which PHP has never had after a value.
    if (pieces.length > 0 && bare?.trim().startsWith('#')) break
    // PHP refuses this. After a line break, it shows that the opening mark was a stray one.
    if (end > lineEnd && bare?.includes('=')) return { value: undefined }
    pieces.push(piece)
    end = PIECE.lastIndex
  }
  if (source[end] === '"' || source[end] === "'") return { value: undefined }
  const rest = source.slice(lineEnd, end + lineFrom(source, end).length)
  return { value: join(pieces), variable: variableIn(pieces), rest }
}

function join(pieces: readonly RegExpExecArray[]): string {
  const isSingle = (index: number): boolean => pieces[index]?.[2] !== undefined
  const texts = pieces.map(([, double, single, bare = ''], index) => {
    // Only next to single quotes do spaces count, and never at the ends of the value.
    let text = isSingle(index - 1) ? bare : bare.trimStart()
    if (!isSingle(index + 1)) text = text.trimEnd()
    return double?.replace(/\\(["\\$])/g, '$1') ?? single ?? text
  })
  const value = texts.join('')
  if (pieces.some((piece) => piece[3] === undefined)) return value
  if (/^(true|on|yes)$/i.test(value)) return '1'
  return /^(false|off|no|none|null)$/i.test(value) ? '' : value
}

/** What looks like a `${variable}` or a constant: a bare word in capitals that has a `_` or is joined to more text. */
function variableIn(all: readonly RegExpExecArray[]): string | undefined {
  const pieces = all.filter(([piece]) => piece.trim())
  for (const [, double, , bare] of pieces) {
    const word = /^[A-Z][A-Z\d_]+$/.exec(bare?.trim() ?? '')?.[0]
    if (word && (word.includes('_') || pieces.length > 1)) return word
    const variable = /(?<!\\)\$\{[^{}]+\}/.exec(double ?? bare ?? '')?.[0]
    if (variable) return variable
  }
  return undefined
}
