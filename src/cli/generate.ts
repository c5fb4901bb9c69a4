import { text } from '../core/codecs.js'
import type { RouteTable } from '../core/definition.js'
import { unicodeEscape } from '../core/encoding.js'
import type { RegexPath } from '../core/regex.js'
import { isObject, type Params } from '../core/values.js'

const LINE_WIDTH = 100

/** Characters that cannot be seen, or that end a line, are written as escapes. */
const UNSEEN = /[\p{Cc}\p{Cf}\p{Cs}\u2028\u2029]/gu

/** A converted table as a TypeScript module. Text from the config appears only inside string and regex literals. */
export function generateModule(routes: RouteTable): string {
  const imports = new Set(['defineRoutes'])

  function printTable(table: RouteTable, indent: string): string {
    const entries = Object.entries(table).map(
      ([name, route]) => `${printKey(name)}: ${printRoute({ ...route }, `${indent}  `)}`,
    )
    return wrap('{', entries, '}', indent, true)
  }

  function printRoute(route: Params, indent: string): string {
    const inner = `${indent}  `
    const entries = Object.entries(route).map(([key, value]) => {
      if (key === 'children') return `children: ${printTable(value as RouteTable, inner)}`
      if (key === 'path' && isObject(value)) return `path: ${printRegexPath(value as object as RegexPath)}`
      return `${key}: ${printValue(value, inner, key === 'constraints')}`
    })
    return wrap('{', entries, '}', indent)
  }

  function printRegexPath(path: RegexPath): string {
    imports.add('regex')
    // `regex` types the names in its spec as required. A group outside the spec has to be spelled out.
    const member = (name: string): string =>
      `${printKey(name)}${path.spec.includes(`%${name}%`) ? '' : '?'}: string`
    const members = path.names.map(member)
    const type = members.some((each) => each.includes('?')) ? `<{ ${members.join('; ')} }>` : ''
    return `regex${type}(${printRegex(path.pattern)}, ${printString(path.spec)})`
  }

  function printValue(value: unknown, indent: string, stringsAreRegexes = false): string {
    if (value === text) {
      imports.add('text')
      return 'text'
    }
    if (value instanceof RegExp) return printRegex(value)
    if (typeof value === 'string')
      return stringsAreRegexes ? printRegex(new RegExp(value)) : printString(value)
    if (!isObject(value)) return String(value)
    const print = (item: unknown): string => printValue(item, `${indent}  `, stringsAreRegexes)
    if (Array.isArray(value)) return wrap('[', value.map(print), ']', indent)
    return wrap(
      '{',
      Object.entries(value).map(([key, item]) => `${printKey(key)}: ${print(item)}`),
      '}',
      indent,
    )
  }

  const table = printTable(routes, '')
  return `import { ${[...imports].sort().join(', ')} } from 'pathpair'

// Each priority keeps the order in which Laminas or Zend tried a route and its siblings.
export const routes = defineRoutes(${table})

declare module 'pathpair' {
  interface Register {
    routes: typeof routes
  }
}`
}

/** On one line if that is short enough, otherwise with an item on each. */
function wrap(
  open: string,
  items: readonly string[],
  close: string,
  indent: string,
  alwaysBreak = false,
): string {
  if (items.length === 0) return open + close
  const padding = open === '{' ? ' ' : ''
  const line = open + padding + items.join(', ') + padding + close
  // Some room is left for the key in front.
  if (!alwaysBreak && !line.includes('\n') && indent.length + line.length < LINE_WIDTH - 16) return line
  return `${open}\n${items.map((item) => `${indent}  ${item},\n`).join('')}${indent}${close}`
}

function escapeUnseen(source: string): string {
  return source.replace(UNSEEN, (char) => char.split('').map(unicodeEscape).join(''))
}

function printString(value: string): string {
  return `'${escapeUnseen(value.replace(/['\\]/g, '\\$&'))}'`
}

function printRegex(pattern: RegExp): string {
  // TypeScript checks regex literals more strictly than JavaScript does, notably their back-references.
  const isRisky = /\\[\dk]/.test(pattern.source)
  return isRisky
    ? `new RegExp(${printString(pattern.source)}, '${pattern.flags}')`
    : escapeUnseen(String(pattern))
}

function printKey(key: string): string {
  // Written plainly, this key would set the object's prototype.
  if (key === '__proto__') return `['__proto__']`
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : printString(key)
}
