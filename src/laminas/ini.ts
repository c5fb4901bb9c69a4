import { RouteError, show } from '../core/errors.js'
import { isObject, record, type Params } from '../core/values.js'
import { MAX_DEPTH } from './spec.js'

const SECTION = /^\[([^\]:]+)(?::([^\]]+))?\]\s*(?:;.*)?$/
/** Double-quoted text, single-quoted text, a comment, or bare text. PHP joins them. */
const VALUE_PIECE = /"((?:\\.|[^"\\])*)"|'([^']*)'|(;.*)|([^"';]+)|(.)/g

const ROUTE_KEYS = ['route', 'reverse', 'defaults', 'reqs']

/** An INI file as `Zend_Config_Ini` reads it. */
export interface Ini {
  /** Dotted keys as nested objects. Each section is a member, with what it extends merged in. */
  readonly root: Params
  /** Each section's own settings, without what it extends. */
  readonly sections: ReadonlyMap<string, Params>
  /** The lines that may not say what their author meant, by number. */
  readonly doubts: readonly (readonly [line: number, reason: string])[]
}

export function parseIni(source: string): Ini {
  const root = record()
  const sections = new Map<string, Params>()
  const doubts: [number, string][] = []
  let targets = [root]

  source.split(/\r\n?|\n/).forEach((raw, index) => {
    function reject(problem: string): never {
      throw new RouteError('BAD_ROUTE', `Line ${index + 1} of the INI ${problem}: ${show(raw)}.`)
    }
    const line = raw.trim()
    if (!line || /^[;#]/.test(line)) return
    const section = SECTION.exec(line)
    if (section) {
      const name = section[1]!.trim()
      const base = section[2]?.trim()
      if (base && !sections.has(base)) reject('extends a section that is not above it')
      if (!sections.has(name)) root[name] = base ? copy(root[base] as Params) : record()
      sections.set(name, sections.get(name) ?? record())
      targets = [root[name] as Params, sections.get(name)!]
      return
    }
    const equals = line.replace(/;.*/, '').indexOf('=')
    if (equals === 0 || (equals < 0 && line[0] === '[')) reject('is neither "key = value" nor "[section]"')
    // PHP passes over any other line, so people use them as comments.
    if (equals < 0) {
      if (/^[\w-]+\.\w/.test(line)) doubts.push([index + 1, `it has no "=": ${show(line)}`])
      return
    }
    const keys = line
      .slice(0, equals)
      .trim()
      .replace(/\[["']?([^[\]"']*)["']?\]/g, '.$1')
      .split('.')
    if (keys.length > MAX_DEPTH) reject(`is nested deeper than ${MAX_DEPTH} levels`)
    const value = readValue(line.slice(equals + 1)) ?? reject('has an unclosed quotation mark')
    const variable = keys.some((key) => ROUTE_KEYS.includes(key)) && variableIn(line.slice(equals + 1))
    if (variable) {
      const reason = `converted, but ${show(variable)} is taken as text. If PHP fills it in, write its value`
      doubts.push([index + 1, reason])
    }
    for (const target of targets)
      if (!assign(target, keys, value)) reject('sets a key below one that has a value')
  })
  return { root, sections, doubts }
}

/** What looks like a `${variable}` or a constant: a bare word in capitals that has a `_` or is joined to more text. */
function variableIn(source: string): string | undefined {
  const pieces = [...source.matchAll(VALUE_PIECE)].filter(([piece, , , comment]) => piece.trim() && !comment)
  for (const [, double, , , bare] of pieces) {
    const word = /^[A-Z][A-Z\d_]+$/.exec(bare?.trim() ?? '')?.[0]
    if (word && (word.includes('_') || pieces.length > 1)) return word
    const variable = /\$\{[^}]+\}/.exec(double ?? bare ?? '')?.[0]
    if (variable) return variable
  }
  return undefined
}

function readValue(source: string): string | undefined {
  let value = ''
  let isQuoted = false
  for (const [, double, single, comment, bare, stray] of source.matchAll(VALUE_PIECE)) {
    if (stray) return undefined
    if (comment || (isQuoted && bare?.trim().startsWith('#'))) break
    isQuoted ||= bare === undefined
    value += double?.replace(/\\(["\\])/g, '$1') ?? single ?? bare!.trim()
  }
  if (isQuoted) return value
  if (/^(true|on|yes)$/i.test(value)) return '1'
  return /^(false|off|no|none|null)$/i.test(value) ? '' : value
}

/** An empty key, from `name[]`, appends. */
function assign(target: Params, [first = '', ...rest]: readonly string[], value: string): boolean {
  const key = first || String(Object.keys(target).length)
  if (rest.length === 0) target[key] = value
  const below = (target[key] ??= record())
  return rest.length === 0 || (isObject(below) && assign(below, rest, value))
}

function copy(source: Params): Params {
  return record(
    Object.fromEntries(
      Object.entries(source).map(([key, value]) => [key, isObject(value) ? copy(value) : value]),
    ),
  )
}
