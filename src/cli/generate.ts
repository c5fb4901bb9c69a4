import type { RouteTable } from '../core/definition.js'
import { unicodeEscape } from '../core/encoding.js'
import type { RegexPath } from '../core/regex.js'
import { parseRegex } from '../analysis/samples/regex-tree.js'
import { isObject, type Params } from '../core/values.js'
import { groupOf, hasNumberedGroups, paramOf } from '../laminas/regex/numbered.js'
import type { OptionalPartsPath } from '../laminas/regex/optional-parts.js'
import { certainNames } from '../laminas/regex/tree.js'
import type { Skipped } from '../laminas/spec.js'
import { ENCODED, NUMBERED, OPTIONAL_PARTS } from './generated-helpers.js'

const LINE_WIDTH = 100

/** Characters that cannot be seen, or that end a line, are written as escapes. */
const UNSEEN = /[\p{Cc}\p{Cf}\p{Cs}\u2028\u2029]/gu

/**
 * A converted table as a TypeScript module. `missing` is listed in a comment, and `external` marks every route.
 * Text from the config appears only inside string and regex literals, and escaped in that comment.
 */
export function generateModule(
  routes: RouteTable,
  missing: readonly Skipped[] = [],
  external = false,
): string {
  const imports = new Set(['defineRoutes'])
  const helpers = new Set<string>()

  function printTable(table: RouteTable, indent: string): string {
    const entries = Object.entries(table).map(
      ([name, route]) => `${printKey(name)}: ${printRoute({ ...route }, `${indent}  `)}`,
    )
    return wrap('{', entries, '}', indent, true)
  }

  function printRoute({ children, ...options }: Params, indent: string): string {
    const inner = `${indent}  `
    // A child would inherit `external`, but then it would move when its parent does.
    const route = { ...options, ...(external && { external }), ...(isObject(children) && { children }) }
    const entries = Object.entries(route).map(([key, value]) => {
      if (key === 'children') return `children: ${printTable(value as RouteTable, inner)}`
      if (key === 'path' && isObject(value)) return `path: ${printRegexPath(value as object as RegexPath)}`
      if (!['constraints', 'pairs', 'query'].includes(key)) return `${key}: ${printValue(value, inner)}`
      const members = Object.entries(value as Params).map(
        ([name, each]) => `${printKey(name)}: ${printConstraint(each)}`,
      )
      return `${key}: ${wrap('{', members, '}', inner)}`
    })
    return wrap('{', entries, '}', indent)
  }

  function printRegexPath(path: RegexPath): string {
    imports.add('regex')
    // `regex` types the names in its spec as required. Where that is wrong, the params are spelled out.
    const certain = new Set(certainNames(parseRegex(path.pattern.source)).map(paramOf))
    const isRequired = (name: string): boolean =>
      certain.has(name) && path.spec.includes(`%${groupOf(name)}%`)
    const members = path.names.map((name) => `${printKey(name)}${isRequired(name) ? '' : '?'}: string`)
    const type = `<{ ${members.join('; ')} }>`
    const args = `${printRegex(path.pattern)}, ${printString(path.spec)}`
    const { defaults } = path as Partial<OptionalPartsPath>
    if (defaults) {
      imports.add('type CustomPath')
      helpers.add(OPTIONAL_PARTS)
      return `optionalParts${type}(${args}, ${printValue(defaults, '')})`
    }
    if (!hasNumberedGroups(path.pattern)) return `regex${path.names.every(isRequired) ? '' : type}(${args})`
    imports.add('type CustomPath')
    helpers.add(NUMBERED)
    return `numbered${type}(regex(${args}))`
  }

  function printConstraint(constraint: unknown): string {
    if (typeof constraint === 'string' || constraint instanceof RegExp)
      return printRegex(new RegExp(constraint))
    const { required, pattern } = constraint as { required?: unknown; pattern?: RegExp }
    if (pattern) {
      imports.add('type Codec')
      helpers.add(ENCODED)
      return `encoded(${printRegex(pattern)})`
    }
    imports.add(required ? 'required' : 'text')
    return required ? `required(${printConstraint(required)})` : 'text'
  }

  function printValue(value: unknown, indent: string): string {
    if (typeof value === 'string') return printString(value)
    if (!isObject(value)) return String(value)
    const print = (item: unknown): string => printValue(item, `${indent}  `)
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

${printMissing(missing)}${[...helpers].map((helper) => `${helper}\n\n`).join('')}// Each priority keeps the order in which Laminas or Zend tried a route and its siblings.
export const routes = defineRoutes(${table})

declare module 'pathpair' {
  interface Register {
    routes: typeof routes
  }
}`
}

function printMissing(missing: readonly Skipped[]): string {
  if (missing.length === 0) return ''
  const lines = missing.map(({ name, reason }) => `// - ${escapeUnseen(`${name}: ${reason}`)}\n`)
  return `// These pages are not in the table. Until you add them, their URLs open another route or none.\n${lines.join('')}\n`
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
