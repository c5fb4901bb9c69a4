// Nested tables that are mostly whole literals, whole params and catch-alls, and routes that only just are not.
import { int, required, text } from 'pathpair/core'

const NAMES = ['lang', 'p', 'r', 's', 't', 'u', 'v']
const USUAL = ['', '', '/a', '/a/:$', '/b', '/b/:$', '/:$', '/:$/a', '/*$', '/*$']
const UNUSUAL = '/ /. /a/.. /é /x%2Fy /a:$ /:$.x /:${-} [/:$] /*$.x /*$/a /{t} /{t}/*$'.split(' ')
const SETTINGS = {
  priority: [1, -1],
  mayTerminate: [true, false],
  trailingSlash: ['always', 'never'],
  verbatim: [true],
  plusAsSpace: [true],
  scheme: ['http'],
  host: ['a.test', 'b.test'],
  query: [{ q: text }, { q: required() }],
}

/** A table, its options, and the names that each of its routes may be given. */
export function makePlainTable({ chance, pick }) {
  const keysByRoute = {}
  function makeRoute(name, keys, depth) {
    const route = {}
    route.path = pick(chance(0.15) ? UNUSUAL : USUAL).replace('$', () => {
      const key = NAMES.find((each) => !keys.includes(each))
      keys.push(key)
      if (chance(0.15)) route.constraints = { [key]: int }
      if (chance(0.15)) route.defaults = { [key]: 7 }
      return key
    })
    for (const key in SETTINGS) if (chance(key === 'priority' ? 0.25 : 0.07)) route[key] = pick(SETTINGS[key])
    if (depth < 2 && chance(route.path ? 0.2 : 0.8)) route.children = makeLevel(`${name}/`, keys, depth + 1)
    else if (chance(0.08)) route.path += '/*'
    return route
  }
  function makeLevel(prefix, inherited, depth) {
    const level = {}
    for (let index = 0, count = pick([1, 2, 3]); index < count; index++) {
      const name = `${prefix}r${index}`
      level[`r${index}`] = makeRoute(name, (keysByRoute[name] = [...inherited]), depth)
    }
    return level
  }
  const routes = makeLevel('', [], 0)

  const options = { origin: 'https://a.test', translations: { k: { t: '/' }, m: { t: 'b' } } }
  if (chance(0.2)) options.basename = '/a'
  if (chance(0.1)) options.trailingSlash = 'always'
  return { routes, options, keysByRoute }
}
