import { show } from '../../core/errors.js'
import { groupName, mapTokens, parseRegex } from '../../analysis/samples/regex-tree.js'
import type { Params } from '../../core/values.js'
import { anchorAtOuterEnds } from '../regex/anchors.js'
import { guessSpec } from '../regex/guess-spec.js'
import { groupOf, paramOf } from '../regex/numbered.js'
import { convertPcre } from '../regex/pcre.js'
import { emptySegmentsIn, mayEndIn, mayWriteLastSlash } from '../regex/tree.js'
import { giveUp, phpArray, phpString, type Part, type Reading, type Remark } from '../spec.js'

const PLACEHOLDER = /%%|%(?:(\d+)\$)?([\d.]*)[sdu]/g

/** A regex route numbers its groups, names them in `map`, and builds URLs with `sprintf(reverse)`. */
export function readZf1Regex(route: string, config: Params, { remark, isWholePath }: Reading): Part {
  const pattern = convertPcre(route.replace(/^\^/, ''), 'its regex', { ignoreCase: true })
  const names = readMap(phpArray(config.map, 'map'))
  const nameOf = (position: number): string => names.get(position) ?? String(position)
  const given = phpArray(config.defaults, 'defaults')

  let count = 0
  /** The regex with a name on each group that is to be a param. */
  function nameGroups(isParam: (position: number) => boolean): string {
    count = 0
    return mapTokens(pattern.source, (token) => {
      const own = groupName(token)
      if (token !== '(' && !own) return token
      count++
      if (own && !names.has(count)) names.set(count, own)
      return isParam(count) ? `(?<${groupOf(nameOf(count))}>` : '('
    })
  }
  let source = nameGroups(() => true)
  const defaults = Object.fromEntries(
    Object.entries(given).map(([key, value]) => [/^\d+$/.test(key) ? nameOf(Number(key)) : key, value]),
  )

  let spec: string
  if (config.reverse == null) {
    spec = guessSpec(parseRegex(source), defaults)
    if (/[()[\]{}*+?|^$\\]/.test(source.replace(/\(\?<[\w$]+>(?:\\.|[^()\\])*\)|\\\W|\$$/g, '')))
      remark(
        `it has no "reverse", so Zend could not build its URLs. They are built as ${show(spec)}: check that`,
      )
  } else {
    const all = Array.from({ length: count }, (_, index) => index + 1)
    const known = all.filter((position) => names.has(position) || Object.hasOwn(given, position))
    const { text, used } = readReverse(phpString(config.reverse, 'reverse'), known, nameOf, remark)
    spec = text
    // No href could read back with a param that it has no way to write.
    const dropped = all.filter((position) => !names.has(position) && !used.has(position))
    source = nameGroups((position) => !dropped.includes(position))
    for (const position of dropped)
      remark(`group ${position} is in neither "map" nor "reverse", so it is no param`)
  }
  for (const { name } of emptySegmentsIn(parseRegex(source)))
    remark(`"${paramOf(name)}" can no longer be empty, since its regex never sees a doubled slash here`)
  if (isWholePath) source = anchorAtOuterEnds(new RegExp(source, pattern.flags), 'its regex', remark).source
  // Zend trims the path first, so a regex that needs a slash at its end does not get one.
  const end = mayEndIn('/', parseRegex(source), pattern.flags) ? '(?<!./)' : ''
  // For the same reason, `reverse` may write one that the regex has no place for.
  const slash = mayWriteLastSlash(spec, parseRegex(source)) ? '/?' : ''
  const whole = new RegExp(
    (source.includes('|') ? `/(?:${source})` : `/${source}`) + end + slash,
    pattern.flags,
  )
  return { defaults, path: [{ kind: 'regex', pattern: whole, spec: `/${spec.replace(/^\//, '')}` }] }
}

/** The name of each group by its position. A map may be written either way round. */
function readMap(map: Params): Map<number, string> {
  const names = new Map<number, string>()
  for (const [key, value] of Object.entries(map)) {
    if (/^\d+$/.test(key)) names.set(Number(key), String(value))
    else names.set(Number(value), key)
  }
  const isUsable = (name: string): boolean => /^[A-Za-z_]\w*$/.test(name)
  if (![...names.values()].every(isUsable) || new Set(names.values()).size < names.size) {
    giveUp('its "map" repeats a name, or has one that cannot name a regex group. Use letters, digits and "_"')
  }
  return names
}

/** Zend gives `sprintf` the values that it has, in the order of their groups. So a group with no name may be passed over. */
function readReverse(
  reverse: string,
  known: readonly number[],
  nameOf: (position: number) => string,
  remark: Remark,
): { text: string; used: Set<number> } {
  let next = 0
  const places = [...reverse.matchAll(PLACEHOLDER)].flatMap(([token, place]) =>
    token === '%%' ? [] : [place ? Number(place) : ++next],
  )
  const positions = places.map((place) => (Math.max(...places) <= known.length ? known[place - 1]! : place))
  const left = [...positions]
  const text = reverse.replace(PLACEHOLDER, (token, _, width: string) => {
    if (token === '%%') return '%'
    const name = nameOf(left.shift()!)
    if (width) remark(`"${name}" is written as it is given, not formatted as ${token}`)
    return `%${groupOf(name)}%`
  })
  return { text, used: new Set(positions) }
}
