import type { Route } from '../table/compile-route.js'
import type { Table } from '../table/table.js'
import { hasView, hasViewBelow } from '../table/views.js'
import { declaredKeys } from './declared-keys.js'
import type { Advice } from './mistake.js'

interface Syntax {
  /** Its first group is the foreign text, and any others are passed to `mend`. */
  readonly pattern: RegExp
  /** What pathpair makes of that text. */
  readonly reading: string
  readonly mend: (...parts: string[]) => string
  /** Where the same text can be meant as ours. */
  readonly isMeant?: (route: Route, table: Table, ...parts: string[]) => boolean
  /** Whether it is fair syntax of ours too, unless its name is plainly that of a param. */
  readonly isDoubtful?: true
}

const PARAM_NAME = /^(id|slug|uuid)$|(Id|[-_]id|Slug)$/

const TEXT = 'is plain text here'
const GROUP = 'is optional text here'
const KEY = 'is a translated literal here'
const OR_ESCAPE = ' If the text is meant, put a backslash before it.'

const quoted = (name: string): string => (name.includes('-') ? `"${name}"` : name)
const constrain = (name: string): string => `Write \`:${name}\`, and put the rule in \`constraints\`.`
const rest = (name: string): string => `Write \`*${name || 'rest'}\` for the rest of the path.`
const optional = (name: string): string => `Write \`[/:${name}]\` for an optional param.`
const param = (name: string): string => `Write \`:${name}\` for a param.`

/** Most specific first: text that one has claimed is hidden from those after it. */
const SYNTAXES: readonly Syntax[] = [
  // A regex after the name: vue-router, Express 4, Hono, Symfony.
  {
    pattern: /(:(\w+)(?:\([^():]*[\\|+[{][^()]*\)|<[^<>]+>))/g,
    reading: 'is a param and then plain text here',
    mend: constrain,
  },
  {
    pattern: /(:(\w+)\{[^{}]*(?:\\[dw]|\w-\w[^{}]*\]|\.[+*]|\w\|\w)[^{}]*\})/g,
    reading: 'is a param and the characters that end it here',
    mend: constrain,
  },
  // Repeats: vue-router, Express 4.
  { pattern: /(:(\w+)\+)(?=\/|$)/g, reading: 'is a param and then a plus sign here', mend: rest },
  {
    pattern: /(:(\w+)\*)$/g,
    reading: 'is one segment and then key/value pairs here',
    mend: (name) => `Write \`[/*${name}]\` for the rest of the path, or \`:${name}/*\` for pairs.`,
    isMeant: ({ wildcard, pairs }) => wildcard?.pair !== '/' || pairs.length > 0,
  },
  // TanStack Router and Remix.
  { pattern: /(\{-\$(\w+)\})/g, reading: KEY, mend: optional },
  { pattern: /(\{\$(\w*)\})/g, reading: KEY, mend: (name) => (name ? param(name) : rest(name)) },
  {
    pattern: /(?:^|\/)(\([$:](\w+)\))(?=\/|$)/g,
    reading: 'has parentheses, which are plain text here',
    mend: optional,
  },
  { pattern: /(?:^|[/[@-])(\$([A-Za-z_]\w*))/g, reading: TEXT, mend: (name) => param(name) + OR_ESCAPE },
  { pattern: /(?:^|\/)(\$)\/?$/g, reading: TEXT, mend: () => rest('') + OR_ESCAPE },
  // Optional parts: Express 5, Rails, React Router 3.
  {
    pattern: /(\{([/.][:*]?\w[^{}]*)\})/g,
    reading: 'is not an optional part here',
    mend: (inside) => `Write \`[${inside}]\`.`,
    isMeant: (_route, _table, inside) => !/[:*]|^\/\w\w/.test(inside),
  },
  {
    pattern: /(\(([/.]:[^()]+)\))/g,
    reading: 'has parentheses, which are plain text here',
    mend: (inside) => `Write \`[${inside}]\`.`,
  },
  // Braces: OpenAPI, Laravel, Symfony, ASP.NET, FastRoute.
  { pattern: /(?:^|\/)(\{(\w+)\?\})/g, reading: KEY, mend: optional },
  { pattern: /(?:^|\/)(\{(?:\*+|\.{3})(\w*)\})/g, reading: KEY, mend: rest },
  {
    pattern: /(?:^|\/)(\{(\w+)[:<][^{}]+\})/g,
    reading: KEY,
    mend: constrain,
    isMeant: (_route, table) => hasTranslations(table),
  },
  {
    pattern: /(:\w+\{[^{}]*\}|\{([A-Za-z_][\w-]*)\})/g,
    reading: `${KEY}, and has no translation`,
    mend: (name) => `Write \`:${quoted(name)}\` for a param, or add it to \`translations\`.`,
    // With no name, the braces hold the characters that end a param.
    isMeant: (route, table, name) => !name || isTranslationKey(route, table, name),
    isDoubtful: true,
  },
  // File names: Next.js, SvelteKit, Nuxt.
  {
    pattern: /(\[\[\.{3}(\w+)\]\])/g,
    reading: GROUP,
    mend: (name) => `Write \`[/*${name}]\` for the rest of the path, if any.`,
  },
  { pattern: /(\[\.{3}(\w+)\])/g, reading: GROUP, mend: rest },
  { pattern: /(?:^|\/)(\[\[(\w+)\]\])(?=\/|$)/g, reading: GROUP, mend: optional },
  {
    pattern: /(?:^|\/)(\[([A-Za-z_][\w-]*)\])(?=\/|$)/g,
    reading: GROUP,
    mend: (name) => `Write \`:${quoted(name)}\` for a param, or \`[/${name}]\` if the text is meant.`,
    isDoubtful: true,
  },
  { pattern: /(?:^|\/)(\[(\w+)=\w+\])(?=\/|$)/g, reading: GROUP, mend: constrain },
  // Within a segment, as in `page[s]`, brackets are mostly ours.
  {
    pattern: /(\[(\w+)\])/g,
    reading: GROUP,
    mend: param,
    isMeant: (_route, _table, name) => !PARAM_NAME.test(name),
  },
  {
    pattern: /(?:^|\/)(\([A-Za-z_][\w-]*\))(?=\/|$)/g,
    reading: TEXT,
    mend: () => `To group routes, give them a parent with no \`path\`.${OR_ESCAPE}`,
    isDoubtful: true,
  },
  // Django and Flask.
  { pattern: /(<(?:\w+:)?(\w+)>)/g, reading: 'has angle brackets, which are plain text here', mend: param },
]

/** Parts of a route's own path that are another router's way to write a param, and mean something else here. */
export function findForeignSyntax(route: Route, table: Table): Advice[] {
  const { path } = route.definition
  if (typeof path !== 'string' || !/[$({<+]|\[[\w.[]|\w\*/.test(path)) return []
  const found: Advice[] = []
  // An imported table has no components, and keeps the URLs of an old site, however odd.
  const hasPage = hasView(route) || hasViewBelow(route)
  // Escaped punctuation and quoted names are always meant.
  let open = path.replace(/\\[^a-z]|[:*]"[^"]+"/gi, hide)
  for (const { pattern, reading, mend, isMeant, isDoubtful } of SYNTAXES) {
    open = open.replace(pattern, (whole: string, text: string, ...others: unknown[]) => {
      const parts = others.slice(0, -2) as string[]
      if (isMeant?.(route, table, ...parts)) return whole
      const start = (others.at(-2) as number) + whole.indexOf(text)
      const mayBeMeant = !hasPage || (isDoubtful && !PARAM_NAME.test(parts[0] ?? ''))
      found.push([
        `\`${path.slice(start, start + text.length)}\` in its path ${reading}`,
        mend(...parts),
        mayBeMeant,
      ])
      return whole.replace(text, hide)
    })
  }
  return found
}

function hide(text: string): string {
  return ' '.repeat(text.length)
}

function hasTranslations({ options }: Table): boolean {
  return Object.keys(options.translations ?? {}).length > 0
}

/** A key may rightly be spelled alike in every locale, so beside translations only one that looks like a param is not. */
function isTranslationKey({ definition }: Route, table: Table, key: string): boolean {
  if (Object.values(table.options.translations ?? {}).some((texts) => texts?.[key])) return true
  const looksLikeParam = declaredKeys(definition.constraints).includes(key) || PARAM_NAME.test(key)
  return hasTranslations(table) && !looksLikeParam
}
