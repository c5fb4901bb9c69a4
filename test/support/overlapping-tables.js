// Tables whose routes compete for the same URLs, and runs of params that differ in one value at a time.
import { bool, clearable, int, list, oneOf, regex, required, text } from 'pathpair/core'
import { z } from 'zod'

/** Seeded choices. Far quicker than fast-check, for a test that needs many more cases than it needs shrinking. */
export function createDice(seed) {
  let state = seed
  const next = () => (state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32
  return {
    chance: (share) => next() < share,
    pick: (items) => items[Math.floor(next() * items.length)],
  }
}

const NAMES = ['lang', 'p', 'r', 's', 't', 'u', 'v', 'w']
const WHOLE = '/a /a /b /:$ /:$ /:$ [/:$] [/:$] [/:$[/:$]] [/b/:$] [/b] / /{t} /*$ [/*$]'.split(' ')
const SPLIT = '/:$-:$ /:$.x [.:$] /a:$ /:${-} /c+d /a[b]'.split(' ')
const REGEX_PATHS = [regex(/\/a\/(?<x>\d+)/, '/a/%x%'), regex(/\/(?<x>[a-z]+)7/, '/%x%7')]

/** Reads `K` as `k`, and so gives one value for two texts. */
const lower = { parse: (each) => each.toLowerCase(), format: String }
const RULES = [
  int,
  int,
  /[a-z]+/,
  /[a-z]+/,
  /[^7]+/,
  oneOf('a', 'k'),
  bool,
  lower,
  z.string().max(1),
  z.number(),
]
const KEY_RULES = [
  text,
  int,
  list(text),
  list(int),
  required(text),
  z.array(z.string()),
  z.number().default(1),
  z.array(z.string().max(1)),
]

/** Most are no word of any table, since those are the values that share a proof. */
const PLAIN = ['k', 'm', 'kk', 'mm', 7, 8, 77, '7', '8']
const AWKWARD = 'a b A K x en fr p id n 1 07 ak k.x k-m k7 k/m true . .. é k+m k;m k=m k:m c+d'
  .split(' ')
  .concat(['c d', '', 'k'.repeat(30), 1, true, null, [], ['k'], ['k', 'm'], ['k', 'k'], [7, 8], ['a', 'k']])

function makeRoute({ chance, pick }, keys, depth) {
  const route = { constraints: {}, defaults: {} }
  const declare = (_, sigil) => {
    const free = NAMES.filter((name) => !keys.includes(name))
    const name = free[chance(0.2) ? 1 : 0] ?? `z${keys.length}`
    keys.push(name)
    if (chance(0.4)) route.constraints[name] = sigil === '*' && chance(0.6) ? list(pick(RULES)) : pick(RULES)
    if (chance(0.4)) route.defaults[name] = pick(name === 'lang' ? ['en', 'a'] : ['a', 'x', 1])
    return sigil + name
  }
  const pieces = Array.from({ length: pick([0, 1, 1, 2, 2]) }, () => pick(chance(0.12) ? SPLIT : WHOLE))
  route.path = pieces.join('').replace(/([:*])\$/g, declare)
  if (depth === 0 && chance(0.04)) {
    route.path = pick(REGEX_PATHS)
    keys.push('x')
  }
  if (depth === 0 && chance(0.08)) route.host = pick(['a.test', ':$.test']).replace(/(:)\$/, declare)

  if (depth === 0 && chance(0.04)) route.host = pick(['[k.]test', '[:$.]test']).replace(/(:)\$/, declare)

  const hasChildren = depth === 0 && chance(0.5)
  if (!hasChildren && typeof route.path === 'string' && chance(0.5)) {
    route.path += pick(['/*', '/*', '*'])
    keys.push('n')
    if (chance(0.6)) route.pairs = { id: pick(KEY_RULES) }
    keys.push('id')
  }
  if (chance(0.25)) {
    route.query = { q: chance(0.3) ? clearable(pick([text, list(text)])) : pick(KEY_RULES) }
    if (chance(0.4)) route.defaults.q = route.query.q.clearable?.list ? ['x'] : 'x'
    keys.push('q')
  }
  if (chance(0.15)) {
    route.defaults.kind = pick(['a', 'b'])
    keys.push('kind')
  }
  const settings = {
    priority: [1, -1],
    mayTerminate: [true, true, false],
    unknownPairs: ['ignore', 'reject'],
    trailingSlash: ['always', 'never'],
    plusAsSpace: [true],
    verbatim: [true],
    sameAs: ['r0', 'r1', ['r0', 'r2']],
  }
  for (const key in settings) if (chance(key === 'sameAs' ? 0.3 : 0.12)) route[key] = pick(settings[key])
  if (chance(0.04)) route.delimiters = pick([{ keyValue: '-' }, { pair: ';', keyValue: '=' }])
  if (chance(0.04)) route.scheme = 'http'
  return { route, hasChildren }
}

/** A table, its options, and the names that each of its routes may be given. */
export function makeTable(dice) {
  const { chance, pick } = dice
  const keysByRoute = {}
  function makeLevel(prefix, inherited, depth) {
    const level = {}
    for (let index = 0, count = pick(depth ? [1, 2] : [2, 3, 4]); index < count; index++) {
      const name = `${prefix}r${index}`
      const keys = (keysByRoute[name] = [...inherited])
      const { route, hasChildren } = makeRoute(dice, keys, depth)
      if (hasChildren) route.children = makeLevel(`${name}/`, keys, depth + 1)
      // A child that reads from its host what its parent takes as a pair.
      else if (keys.includes('n') && dice.chance(0.2)) route.children = { hosted: { host: ':n.test' } }
      level[`r${index}`] = route
    }
    return level
  }
  const routes = makeLevel('', [], 0)
  if (chance(0.3)) routes.missing = { path: '/*rest' }

  const options = { origin: pick(['https://a.test', 'https://k.test', 'https://7.test']) }
  if (chance(0.7)) options.translations = { en: { t: 'a' }, fr: { t: 'b/é' } }
  if (chance(0.15)) options.basename = '/a'
  if (chance(0.15)) options.caseSensitive = true
  if (chance(0.15)) options.trailingSlash = 'always'
  if (chance(0.15)) options.maxLength = pick([12, 20, 40])
  return { routes, options, keysByRoute }
}

/** Plain values for some of the keys. */
export function makeParams({ chance, pick }, keys) {
  const params = Object.fromEntries(keys.filter(() => chance(0.75)).map((key) => [key, pick(PLAIN)]))
  if ('kind' in params) params.kind = 'a'
  return params
}

/** The params with about one value changed. */
export function vary({ chance, pick }, keys, params) {
  const varied = { ...params }
  for (const key of keys) {
    if (chance(1 / keys.length) && (key in params || chance(0.3)))
      varied[key] = pick(chance(0.3) ? PLAIN : AWKWARD)
  }
  return varied
}
