import fc from 'fast-check'
import { bool, int, json, list, oneOf, required, text } from 'pathpair/core'
import * as v from 'valibot'
import { z } from 'zod'

// Few words, so that routes overlap and values collide with literals and keys.
const word = fc.constantFrom('a', 'b', 'x', 'A', '1', 'é')

export const awkwardText = fc.oneof(
  { weight: 6, arbitrary: word },
  fc.constantFrom(
    '',
    '.',
    '..',
    '%2e',
    '/',
    '//',
    'a/b',
    'a-b',
    'a.b',
    '%',
    '%2F',
    '+',
    ' ',
    '?',
    '#',
    '\\',
    '\t',
    ';',
    '=',
    '&',
    "'",
    '😀',
    '\ud800',
    '__proto__',
  ),
  fc.string({ unit: 'binary', maxLength: 3 }),
)

export const awkwardValue = fc.oneof(
  { weight: 8, arbitrary: awkwardText },
  { weight: 2, arbitrary: fc.integer({ min: -1, max: 2 }) },
  fc.constantFrom(true, false, null, undefined, 1.5, NaN, { k: ['v'] }),
  fc.array(awkwardText, { maxLength: 2 }),
  fc.constantFrom(['a', 'b', 'x'], new Date(0), [new Date(0)], { k: new Date(1) }),
)

const PIECES =
  '/a /b /x /é /:$ /:$ [/:$] [/:$] [/:$[/:$]] [/a/:$] [/] [/b] /:$-:$ /:${-}-:$ /:$.x [.:$] /a:$ /*$ [/*$] /{t} /[:$] [:$/] -b'
const piece = fc.constantFrom(...PIECES.split(' '))
const constraint = fc.constantFrom(
  undefined,
  undefined,
  undefined,
  int,
  '[a-z]+',
  oneOf('a', 'b'),
  bool,
  json(),
)
const keyed = fc.oneof(
  fc.constantFrom(text, int, list(text), required(text)),
  fc.constantFrom(
    z.array(z.string()).max(1),
    v.array(v.pipe(v.string(), v.minLength(2))),
    z.union([z.date(), z.array(z.date()), z.object({ k: z.date() })]),
  ),
)

/** As many as a route's own path can have params. */
const SIX = { minLength: 6, maxLength: 6 }

function definition(depth, hosts) {
  return fc.record({
    host: fc.constantFrom(undefined, ...hosts),
    pieces: fc.array(piece, { maxLength: 3 }),
    wildcard: fc.constantFrom('', '', '/*', '*'),
    constraints: fc.array(constraint, SIX),
    defaults: fc.array(fc.constantFrom(undefined, undefined, 'a', '1'), SIX),
    keyed: fc.constantFrom({}, {}, 'pairs', 'query'),
    rule: keyed,
    settings: fc.record(
      {
        priority: fc.constantFrom(0, 0, 1),
        mayTerminate: fc.boolean(),
        unknownPairs: fc.constantFrom('keep', 'ignore', 'reject'),
        delimiters: fc.constantFrom({}, { keyValue: '-' }, { pair: ';', keyValue: '=' }),
      },
      { requiredKeys: [] },
    ),
    children: depth ? fc.array(definition(depth - 1, hosts), { maxLength: 2 }) : fc.constant([]),
  })
}

const hasWildcard = ({ path, children }) => path.endsWith('*') || Object.values(children).some(hasWildcard)

function toTable(drafts, prefix, names, inherited, isHosted) {
  return Object.fromEntries(
    drafts.map((draft, index) => {
      const own = [...inherited]
      const route = { ...draft.settings, constraints: {}, defaults: {} }
      const declare = (_, sigil) => {
        const name = own.length === 0 ? 'lang' : `p${own.length}`
        own.push(name)
        const rule = draft.constraints[own.length % 6]
        route.constraints[name] = sigil === '*' && rule === int ? list(text) : rule
        const value = draft.defaults[own.length % 6]
        if (rule === undefined || (rule === '[a-z]+' && value === 'a')) route.defaults[name] = value
        return sigil + name
      }
      route.path = draft.pieces.join('').replace(/(.)\$/g, declare)
      // A child's host would replace its parent's, and with it a param.
      if (draft.host && !isHosted) route.host = draft.host.replace(/(.)\$/, declare)
      if (draft.children.length === 0) route.path += draft.wildcard
      if (typeof draft.keyed === 'string') {
        const name = draft.keyed === 'pairs' ? 'a' : 'q'
        route[draft.keyed] = { [name]: draft.rule }
        own.push(name)
      }
      const name = `${prefix}r${index}`
      names[name] = own
      route.children = toTable(draft.children, `${name}/`, names, own, isHosted || !!route.host)
      if (!hasWildcard(route)) delete route.pairs
      return [`r${index}`, route]
    }),
  )
}

function tableOf(hosts, origins) {
  return fc
    .record({
      drafts: fc.array(definition(1, hosts), { minLength: 1, maxLength: 3 }),
      origin: fc.constantFrom(...origins),
      options: fc.record(
        {
          basename: fc.constantFrom('/a', '/é x/'),
          caseSensitive: fc.boolean(),
          trailingSlash: fc.constant('always'),
          translations: fc.constant({ a: { t: 'x' }, b: { t: 'b/é' } }),
        },
        { requiredKeys: [] },
      ),
    })
    .map(({ drafts, origin, options }) => {
      const names = {}
      return { routes: toTable(drafts, '', names, []), options: { ...options, origin }, names }
    })
}

/** A valid table, its options, and the param names of each route. */
export const randomTable = tableOf([], [undefined])

/** The same with hosts, on an origin whose labels are also values. */
export const randomHostedTable = tableOf(
  [undefined, 'a.test', '[a.]test', ':$.test', '[:$.]test', '*$.test'],
  ['https://a.test', 'http://x.test:8080', 'https://test', 'shell://a.b.test'],
)

export const randomUrl = fc
  .array(
    fc.oneof(
      { weight: 4, arbitrary: word.map((each) => `/${each}`) },
      awkwardText,
      fc.constantFrom('-b', '.x', '/t', ';a=1', '?q=1'),
    ),
    { maxLength: 6 },
  )
  .map((parts) => parts.join(''))
