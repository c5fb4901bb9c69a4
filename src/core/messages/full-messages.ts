import { show } from '../errors.js'
import { nearestName } from './nearest-name.js'

/** What to do about a character that may not stand where it does in a pattern. */
const MENDS: Record<string, string> = {
  ':': 'Follow it with a name',
  '*': 'Move the wildcard to the end or follow it with a name',
  '?': 'Put optional parts in [brackets] and query params in "query"',
  '[': 'Close it with "]"',
}

/**
 * The errors that only a programmer's mistake gives. A production bundle leaves this table out, and its message is
 * the key followed by the first argument, as in `missing param "id"`. So each key must read well on its own.
 */
export const FULL_MESSAGES = {
  'not a route:': (definition: unknown) => `it is ${show(definition)}. Write { path: … }`,
  'unknown option': (key: string) => `unknown option ${show(key)}. Rename or remove it`,
  'bad schema for': (key: string) =>
    `"${key}" is a schema that cannot be read key by key. Use a plain object schema, with no check or transform on the whole`,
  'bad pattern': (source: string, at: number) =>
    `unexpected "${source[at]}" at position ${at} of ${show(source)}. ${MENDS[source[at]!] ?? 'Remove it'}, or escape it with \\`,

  // These two follow `the constraint on "id"`.
  'cannot be': (constraint: unknown) => `is ${show(constraint)}. Use a regex, a codec or a Standard Schema`,
  'does not compile:': (error: string) => `does not compile. Mend it: ${error}`,

  'lazy module has no default export': () =>
    'its lazy module has no default export. Add one, or resolve to the component',

  'no route is named': unknownRoute,
  'missing param': (name: string) =>
    `"${name}" is missing. Pass it, or give it a default that a URL can hold`,
  'no place for': unknownParam,
  'It never matches alone': () =>
    'It never matches alone: link to one of its children, or give it a component, a redirect or an index child',
  'query option has param': (name: string) =>
    `"${name}" is one of its params. Pass it there, not in the "query" option`,
  'not rendered at': (pathname: string, asker: 'hook' | 'link') =>
    `it is not being rendered at "${pathname}". ${asker === 'hook' ? 'Call the hook inside that route' : 'Use "to", not "from"'}`,
  'no parent named': (name: string) => `parent("${name}") names no route above it. Give the full name`,

  // These are about no route, and so are the whole message.
  'No route matches': (pathname: string) => `No route matches "${pathname}". Name the route to go to.`,
  'No origin for an absolute URL': () => 'An absolute URL needs an origin. Give the router one.',
  'No window and no history': () => 'There is no window. Pass history: createMemoryHistory().',
  'No <Router> above': (user: string) => `${user} is used outside a router. Render it inside <Router>.`,
}

function unknownRoute(name: unknown, known: Iterable<string>): string {
  const wanted = String(name)
  if (typeof name === 'number') return `this is a number, not a route name. Use navigate.go(${wanted})`
  const nearest = nearestName(wanted, known)
  const hint = nearest ? `The nearest name is "${nearest}"` : 'Add it to the table'
  return /^(\.*\/|\.+$|[?#]|\w+:\/\/)/.test(wanted)
    ? `this is a URL, not a route name. For a URL use navigate.url() or <Link url>. ${hint}`
    : `no such route. ${hint}`
}

function unknownParam(
  name: string,
  route: { readonly params: ReadonlyMap<string, unknown>; readonly defaults: Record<string, unknown> },
): string {
  const problem =
    name in route.defaults
      ? `is fixed at ${show(route.defaults[name])}`
      : `is not one of its params (${[...route.params.keys()].join(', ') || 'none'})`
  return `"${name}" ${problem}. Leave it out, or add it to the path, pairs or query`
}
