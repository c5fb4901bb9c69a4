/** By route: the params that are its own, and whether it has a guard and a loader. */
export const ROUTES = {
  home: { own: [] },
  login: { own: [] },
  org: { own: ['org'], isGuarded: true, loads: true },
  'org/list': { own: ['org', 'q'], loads: true },
  'org/item': { own: ['org', 'id'], isGuarded: true, loads: true },
  'org/note': { own: ['org', 'id'], isGuarded: true },
  'org/report': { own: ['org'], loads: true },
}

/** The route, params and link options of a URL. `lands` is where a route's own redirect leads. */
export function placeAt(url) {
  const { pathname, searchParams, hash } = new URL(url, 'http://app.test')
  const [, first, org, child, id] = pathname.split('/')
  const { q, from } = Object.fromEntries(searchParams)
  return {
    url,
    name: child ? `org/${child}` : first || 'home',
    params: { ...(org && { org }), ...(id && { id }), ...(q && { q }) },
    options: { ...(from && { query: { from } }), ...(hash && { hash: hash.slice(1) }) },
    lands: first === 'old' ? `/org/${org}/list` : undefined,
  }
}

/** Where a visitor can go. */
export const PLACES = [
  '/',
  '/org/a/item/1',
  '/org/a/item/2',
  '/org/a/item/2#end',
  '/org/b/item/1',
  '/org/a/list',
  '/org/b/list',
  '/org/a/list?q=x',
  '/org/a/list?from=mail',
  '/org/a/note/1',
  '/org/a/note/2',
  '/org/a/report',
  '/old/a',
  '/login',
].map(placeAt)

export const ownParams = (name, params) => ROUTES[name].own.map((key) => params[key]).join()

/** The routes that a URL shows, from the top down, each with its own params. */
export function chainAt(url) {
  const { name, params } = placeAt(url)
  const names = name === 'old' ? [] : name.includes('/') ? ['org', name] : [name]
  return names.map((each) => ({ name: each, params: ownParams(each, params) }))
}

/** All URLs with one path are one page. */
export const pathOf = (url) => url?.split(/[?#]/)[0]

/** A list's URL with another search text. */
export function withText(url, q) {
  const { query, hash } = placeAt(url).options
  const search = [q && `q=${q}`, query && `from=${query.from}`].filter(Boolean).join('&')
  return pathOf(url) + (search && `?${search}`) + (hash ? `#${hash}` : '')
}
