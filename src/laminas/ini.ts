import { RouteError, show } from '../core/errors.js'
import { isObject, record, type Params } from '../core/values.js'
import { readLines, type Line } from './ini-lines.js'
import { entriesOf, inOrder, put } from './key-order.js'
import { MAX_DEPTH } from './spec.js'

type Setting = Line & { readonly kind: 'setting' }

interface Section {
  readonly header: Line
  readonly base: string | undefined
  readonly settings: Setting[]
}

/** A key that is surely a route's, and one that may be: routes can stand under any key. */
const ROUTE_KEY = /(^|\.)(routes\.|route$)/
const POSSIBLE_ROUTE_KEY = /(^|\.)(routes?|reverse|defaults|reqs|map|chains?)(\.|$)/
const ROUTE_LINE = /^[ \t]*([\w.-]+\.)?(routes\.[\w.-]+|route)[ \t]*=/m

/** Sections that extend a large one multiply it. This many keys fit in a heap of 256 MB. */
const MAX_KEYS = 500_000

const hasRoutes = ({ settings }: Section): boolean => settings.some(({ key }) => ROUTE_KEY.test(key))

/** An INI file as `Zend_Config_Ini` reads it. */
export interface Ini {
  /** Dotted keys as nested objects. Each section is a member, with what it extends merged in. */
  readonly root: Params
  /** Each section's own settings, without what it extends. */
  readonly sections: ReadonlyMap<string, Params>
  /** The lines that may not say what their author meant, by number. */
  readonly doubts: readonly (readonly [line: number, reason: string])[]
}

function reject({ number, text }: Line, problem: string): never {
  throw new RouteError('BAD_ROUTE', `Line ${number} of the INI ${problem}: ${show(text)}.`)
}

/** Throws for a line that cannot be read, unless it is a setting that is no route's. */
export function parseIni(source: string): Ini {
  const doubts = new Map<number, string>()
  const outside: Setting[] = []
  const sections = new Map<string, Section>()
  let settings = outside

  for (const line of readLines(source)) {
    const doubt = line.kind === 'section' ? undefined : doubtAbout(line)
    if (doubt) doubts.set(line.number, doubt)
    if (line.kind === 'setting') settings.push(line)
    if (line.kind !== 'section') continue
    const [name = '', base] = line.name.split(/:(.*)/).map((part) => part.trim())
    const earlier = sections.get(name)
    if (earlier && hasRoutes(earlier))
      doubts.set(
        line.number,
        `[${name}] is declared again, and PHP reads only the last. The routes of the first are left out`,
      )
    sections.set(name, { header: line, base, settings: (settings = []) })
  }

  let size = 0
  function count(keys: number): void {
    if ((size += keys) > MAX_KEYS)
      throw new RouteError(
        'BAD_ROUTE',
        'The INI has over 500,000 keys, counting each part of a dotted key and what sections inherit. Import only its routes.',
      )
  }

  function copy(source: Params): Params {
    const entries = entriesOf(source)
    count(entries.length)
    return inOrder(
      entries.map(([key, value]) => [key, isObject(value) ? copy(value) : value]),
      record(),
    )
  }

  function apply(all: readonly Setting[], target: Params): Params {
    const own = new Map<unknown, number>()
    for (const setting of all) {
      count(setting.key.split('.').length + setting.offsets.length)
      const problem = assign(target, setting, own)
      if (problem && ROUTE_KEY.test(setting.key)) reject(setting, problem)
      if (problem && POSSIBLE_ROUTE_KEY.test(setting.key))
        doubts.set(setting.number, `it ${problem}, and is left out: ${show(setting.text)}`)
    }
    return target
  }

  const root = apply(outside, record())
  const whole = new Map<string | undefined, Params>()
  for (const name of sections.keys()) {
    for (const [each, { base, settings }] of lineageOf(name, sections, whole))
      whole.set(each, apply(settings, copy(whole.get(base) ?? {})))
    put(root, name, whole.get(name))
  }
  const own = new Map([...sections].map(([name, { settings }]) => [name, apply(settings, record())]))
  return { root, sections: own, doubts: [...doubts].sort(([a], [b]) => a - b) }
}

function doubtAbout(line: Line): string | undefined {
  if (line.kind !== 'setting') {
    const text = line.text.trim()
    if (text[0] === '[') reject(line, 'is neither "key = value" nor "[section]"')
    // PHP passes over any other line, so people use them as comments.
    return /^[\w-]+\.\w/.test(text) && !/^[^;]*=/.test(text) ? `it has no "=": ${show(text)}` : undefined
  }
  if (ROUTE_LINE.test(line.rest ?? ''))
    return 'its quotation mark is closed on a later line, so its value takes in the settings of a route, as in PHP'
  return line.variable && POSSIBLE_ROUTE_KEY.test(line.key)
    ? `converted, but ${show(line.variable)} is taken as text. If PHP fills it in, write its value`
    : undefined
}

/** A section and those that it extends, as far as they are not `done`, with the one that all extend first. */
function lineageOf(
  name: string,
  sections: ReadonlyMap<string, Section>,
  done: ReadonlyMap<string | undefined, unknown>,
): [string, Section][] {
  const lineage = new Map<string, Section>()
  for (let next: string | undefined = name; next !== undefined && !done.has(next);) {
    const section: Section = sections.get(next)!
    lineage.set(next, section)
    next = section.base
    if (next === undefined || (sections.has(next) && !lineage.has(next))) continue
    // Zend minds only if it loads that section.
    if (lineage.has('production') || [...lineage.values()].some(hasRoutes))
      reject(
        section.header,
        lineage.has(next)
          ? 'extends itself, directly or through others'
          : 'extends a section that is not in the file',
      )
    break
  }
  return [...lineage].reverse()
}

/**
 * Sets a value, or says why it cannot. `own` has the arrays that this section has written to, each with the
 * number at which `key[]` appends. Any other value of `key` is replaced by `key[…]`, as in Zend.
 */
function assign(
  root: Params,
  { key, offsets, value }: Setting,
  own: Map<unknown, number>,
): string | undefined {
  const dotted = key.split('.')
  const keys = [...dotted, ...offsets]
  if (value === undefined) return 'has an unclosed quotation mark'
  if (keys.length > MAX_DEPTH) return `is nested deeper than ${MAX_DEPTH} levels`
  let target = root
  for (const [depth, given] of keys.entries()) {
    const next = own.get(target) ?? 0
    const name = given || String(next)
    own.set(target, /^\d+$/.test(name) ? Math.max(next, Number(name) + 1) : next)
    if (depth === keys.length - 1) put(target, name, value)
    else {
      if (depth === dotted.length - 1 && !own.has(target[name])) put(target, name, record())
      const below = target[name] ?? put(target, name, record())
      if (!isObject(below)) return 'sets a key below one that has a value'
      target = below
    }
  }
  return undefined
}
