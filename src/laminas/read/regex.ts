import { show } from '../../core/errors.js'
import {
  isCharacter,
  literalOf,
  testerOf,
  nodesIn,
  parseRegex,
  printInside,
  takesText,
  type Node,
} from '../../analysis/samples/regex-tree.js'
import { isScalar, type Params } from '../../core/values.js'
import { anchorAtOuterEnds } from '../regex/anchors.js'
import { expectsEscapes, forDecodedText } from '../regex/encoded.js'
import { guessSpec } from '../regex/guess-spec.js'
import { convertPcre } from '../regex/pcre.js'
import { emptySegmentsIn, mayTake, namesIn } from '../regex/tree.js'
import type { Reading, Remark, Token } from '../spec.js'
import { constrainedParam } from './segment.js'

const PLACEHOLDER = /%([A-Za-z_]\w*)%/g

/** Reads a Regex route of Laminas. */
export function readRegex(source: string, whole: string, defaults: Params, reading: Reading): Token[] {
  const { remark, isWholePath } = reading
  const converted = convertPcre(source, 'its regex')
  const written = isWholePath ? anchorAtOuterEnds(converted, 'its regex', remark) : converted
  const tree = parseRegex(written.source)
  const spec = readSpec(whole, tree, defaults, remark)

  // A regex path sees neither `%2F` nor a doubled slash. A pattern does, so it is used where it can say the same.
  const escaping = nodesIn(tree).find((node) => node.name && takesSlashOnlyEscaped(node, written.flags))
  const empty = emptySegmentsIn(tree)
  const needsPattern = empty.length > 0 ? empty.every(({ isBeforeWord }) => isBeforeWord) : !!escaping
  const tokens = needsPattern ? asPattern(tree, written.flags, spec) : undefined
  if (tokens) return tokens
  if (escaping) remark(`"${escaping.name}" can no longer hold a slash that is written as %2F`)
  for (const { name } of empty)
    remark(`"${name}" can no longer be empty, since its regex never sees a doubled slash here`)

  const pattern = forDecodedText(written)
  if (expectsEscapes(pattern))
    remark('its regex looks for a "%", but is tested on the decoded path here. Check it')
  return [{ kind: 'regex', pattern, spec }]
}

function takesSlashOnlyEscaped(group: Node, flags: string): boolean {
  const takesEscape = (node: Node): boolean => isCharacter(node) && [...'%2F'].every(testerOf(node, flags))
  return !mayTake('/', group, flags) && nodesIn(group).some(takesEscape)
}

function readSpec(whole: string, tree: Node, defaults: Params, remark: Remark): string {
  const [spec = '', tail] = whole.split(/([?#].*)/s)
  if (tail)
    remark(
      `${show(tail)} in its spec is not part of the path, and is left out. Pass it to href as "query" or "hash"`,
    )
  const names = namesIn(tree)
  // A placeholder with no group can only ever be its default.
  const filled = spec.replace(PLACEHOLDER, (placeholder, name: string) =>
    !names.includes(name) && isScalar(defaults[name]) ? String(defaults[name]) : placeholder,
  )
  // One with no default either stands for a part of the regex that varies, but has no name.
  const stray = [...filled.matchAll(PLACEHOLDER)].find(([, name]) => !names.includes(name!))
  if (!stray || !nodesIn(tree).some(({ min, max, branches }) => min < max || branches.length > 1))
    return filled
  const guessed = guessSpec(tree, defaults)
  remark(
    `its regex has no group for ${stray[0]}, so its hrefs are built as ${show(guessed)}. ` +
      `Add (?<${stray[1]}>…) to the regex`,
  )
  return guessed
}

/** The tokens of a regex that is only text and named groups, and whose spec spells the same. */
function asPattern({ branches }: Node, flags: string, spec: string): Token[] | undefined {
  const nodes = branches[0]!.filter(({ source }) => source !== '^' && source !== '$')
  const last = nodes.at(-1)
  // A trailing slash is forgiven anyway, so the spec decides whether it is written.
  if (last?.source === '\\/' && last.max === 1)
    nodes.splice(-1, 1, ...(spec.endsWith('/') ? [{ ...last, min: 1 }] : []))
  const tokens: Token[] = []
  let spelled = ''
  for (const node of nodes) {
    const isParam = node.name && node.min === 1 && node.max === 1 && namesIn(node).length === 1
    // A dot that is not escaped is nearly always meant as one.
    const text = node.source === '.' && takesText(node) && node.max === 1 ? '.' : literalOf(node)
    if (branches.length > 1 || !(isParam || text) || /\\[\dk]/.test(printInside(node))) return undefined
    const before = tokens.at(-1)
    spelled += text ?? `%${node.name}%`
    if (!text) tokens.push(constrainedParam(node.name!, new RegExp(printInside(node), flags), '/'))
    else if (before?.kind === 'text') tokens.splice(-1, 1, { kind: 'text', text: before.text + text })
    else tokens.push({ kind: 'text', text })
  }
  return spelled === spec ? tokens : undefined
}
