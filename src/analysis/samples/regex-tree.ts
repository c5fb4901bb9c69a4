const ESCAPE = String.raw`\\(?:[pPu]\{[^}]*\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|k<[\w$]+>|\d+|.)`
const CLASS = String.raw`\[(?:\\.|[^\]\\])*\]`
const OPENER = String.raw`\((?:\?(?:<?[=!]|<[^>]+>|[ims-]*:))?`
const QUANTIFIER = String.raw`(?:[*+?]|\{\d+(?:,\d*)?\})\??`
const tokenWith = (set: string): RegExp => new RegExp([ESCAPE, set, OPENER, QUANTIFIER, '.'].join('|'), 'gsu')
const TOKEN = tokenWith(CLASS)

/** With the `v` flag, a class may hold classes. */
const around = (inner: string): string => String.raw`\[(?:\\.|[^[\]\\]|${inner})*\]`
const TOKEN_WITH_SETS = tokenWith(around(around(around(CLASS))))

/** A group that is nested deeper is kept as one atom, so that no walk over the tree runs out of stack. */
const MAX_DEPTH = 40

/** An atom or a group of a JavaScript regex. */
export interface Node {
  /** The atom, or what opens the group. */
  readonly source: string
  /** The name of a named group. */
  readonly name: string | undefined
  /** A group's alternatives. An atom has none. */
  readonly branches: readonly (readonly Node[])[]
  /** How often it must occur, and how often it may. */
  readonly min: number
  readonly max: number
  /** Whether it takes as little as it can, as `.+?` does. */
  readonly isLazy: boolean
}

/** Replaces each token of a JavaScript regex: an escape, a class, a group's opener, a quantifier or a character. */
export function mapTokens(source: string, map: (token: string) => string): string {
  return source.replace(TOKEN, map)
}

/** The name in `(?<name>`. */
export function groupName(token: string): string | undefined {
  return /^\(\?<([^=!>]+)>$/.exec(token)?.[1]
}

/** A valid regex, as one group. */
export function parseRegex(source: string, flags = ''): Node {
  const tokens = source.match(flags.includes('v') ? TOKEN_WITH_SETS : TOKEN) ?? []
  let index = 0
  function readWhole(opener: string): string {
    const start = index
    for (let open = 1; open > 0 && index < tokens.length; index++)
      open += Number(tokens[index]![0] === '(') - Number(tokens[index] === ')')
    return opener + tokens.slice(start, index).join('')
  }
  function readNode(first: string, depth: number): Node {
    const isGroup = first === '' || first[0] === '('
    const token = isGroup && depth > MAX_DEPTH ? readWhole(first) : first
    const branches: Node[][] = isGroup && depth <= MAX_DEPTH ? [[]] : []
    while (branches.length > 0) {
      const next = tokens[index++] ?? ')'
      if (next === ')') break
      if (next === '|') branches.push([])
      else branches.at(-1)!.push(readNode(next, depth + 1))
    }
    const [quantifier, sign, least, comma, most, lazy] =
      /^(?:([*+?])|\{(\d+)(,?)(\d*)\})(\??)$/.exec(tokens[index] ?? '') ?? []
    if (quantifier) index++
    const min = Number(least ?? (!sign || sign === '+'))
    const max = least ? Number(comma ? most || Infinity : least) : !sign || sign === '?' ? 1 : Infinity
    return { source: token, name: groupName(token), branches, min, max, isLazy: !!lazy }
  }
  return readNode('', 0)
}

/** The source of a node: the reverse of `parseRegex`. */
export function printRegex(node: Node): string {
  const { source, min, max, isLazy } = node
  const range = `{${min}${min === max ? '' : `,${max < Infinity ? max : ''}`}}`
  const quantifier = { '{1}': '', '{0,1}': '?', '{0,}': '*', '{1,}': '+' }[range] ?? range
  const close = source && node.branches.length > 0 ? ')' : ''
  return source + printInside(node) + close + quantifier + (isLazy && quantifier ? '?' : '')
}

/** The source between the brackets of a group. */
export function printInside({ branches }: Node): string {
  return branches.map((branch) => branch.map(printRegex).join('')).join('|')
}

/** A node and all the nodes in it, in the order of the source. */
export function nodesIn(node: Node, found: Node[] = []): Node[] {
  found.push(node)
  for (const each of node.branches.flat()) nodesIn(each, found)
  return found
}

/** Anchors, look-arounds and back-references match no character of their own. */
export function isAssertion({ source }: Node): boolean {
  return /^(\(\?<?[=!]|[$^]$|\\([bB1-9]|k<))/.test(source)
}

/** Whether a node is a back-reference, such as `\1`. */
export function isReference({ source }: Node): boolean {
  return /^\\([1-9]|k<)/.test(source)
}

/** Whether a node is a group that is nested too deeply to be read. */
export function isUnread({ source, branches }: Node): boolean {
  return source[0] === '(' && branches.length === 0
}

/** Whether a node stands for one character, however often that is repeated. */
export function isCharacter(node: Node): boolean {
  return node.branches.length === 0 && !isUnread(node) && !isAssertion(node)
}

/** Whether a node cannot match without taking a character. */
export function takesText(node: Node): boolean {
  return node.min > 0 && !isAssertion(node) && node.branches.every((branch) => branch.some(takesText))
}

/** The one character that a node stands for, if it is plain text such as `a` or `\.`. */
export function literalOf({ source, min, max }: Node): string | undefined {
  return min === 1 && max === 1
    ? /^(?:([^\\.^$([])|\\([^a-zA-Z\d]))$/su.exec(source)?.slice(1).join('')
    : undefined
}

/** Tells which characters an atom takes. One that is a group, or cannot stand alone, is thought to take any. */
export function testerOf({ source }: Node, flags: string): (char: string) => boolean {
  if (source[0] === '(') return () => true
  try {
    const atom = new RegExp(`^${source}$`, flags.replace(/[gmy]/g, ''))
    const known = new Map<string, boolean>()
    return (char) => known.get(char) ?? known.set(char, atom.test(char)).get(char)!
  } catch {
    return () => true
  }
}
