import { decode } from '../../core/encoding.js'
import { show } from '../../core/errors.js'
import { escapeRegex } from '../regex/pcre.js'
import type { ParamToken, Part, QueryKey, Remark, Token } from '../spec.js'

// Laminas matches only the path, so what follows a `?` or `#` in a pattern never matches. Apps write it all the
// same, because it does end up in the URLs that the route builds.

/** A character of the query or fragment, or a param in it. */
interface Piece {
  readonly content: string | ParamToken
  readonly isOptional: boolean
}

/** Takes the query and the fragment out of a pattern. */
export function splitOffQuery(
  tokens: readonly Token[],
  remark: Remark,
): Pick<Part, 'path' | 'query' | 'isLinkOnly'> {
  const path: Token[] = []
  const tail: Piece[] = []
  let depth = 0
  /** The depth of the group in which the path has ended. It goes on once that group closes. */
  let endedAt: number | undefined

  for (const token of tokens) {
    if (token.kind === 'open' && endedAt === undefined) path.push(token)
    if (token.kind === 'open') depth++
    else if (token.kind === 'close') {
      if (depth-- === endedAt) endedAt = undefined
      if (endedAt !== undefined) continue
      if (tail.length > 0 && path.at(-1)?.kind === 'open') path.pop()
      else path.push(token)
    } else if (token.kind === 'text') {
      const end = endedAt === undefined ? token.text.search(tail.length > 0 ? /^&|[?#]/ : /[?#]/) : 0
      const text = end < 0 ? token.text : token.text.slice(0, end)
      if (text) path.push({ kind: 'text', text })
      if (end < 0) continue
      endedAt ??= depth
      for (const content of token.text.slice(end)) tail.push({ content, isOptional: depth > 0 })
    } else if (endedAt === undefined) path.push(token)
    else {
      const content = token.kind === 'param' ? token : `{${(token as { text: string }).text}}`
      tail.push({ content, isOptional: depth > 0 })
    }
  }
  if (tail.length === 0) return { path: tokens }

  const query = entriesOf(tail).flatMap((entry) => readEntry(entry, remark) ?? [])
  const isLinkOnly = tail.some((piece) => !piece.isOptional) && !query.some((key) => key.isRequired)
  return { path, query, isLinkOnly }
}

/** Each entry starts with its `?`, `&` or `#`. */
function entriesOf(tail: readonly Piece[]): Piece[][] {
  const entries: Piece[][] = []
  for (const piece of tail) {
    const inFragment = entries.at(-1)?.[0]!.content === '#' && !(piece.isOptional && piece.content === '?')
    if (!inFragment && ['?', '&', '#'].includes(piece.content as string)) entries.push([])
    entries.at(-1)!.push(piece)
  }
  return entries
}

function readEntry(entry: readonly Piece[], remark: Remark): QueryKey | undefined {
  const source = entry
    .map(({ content }) => (typeof content === 'string' ? content : `:${content.name}`))
    .join('')
  const params = entry.flatMap(({ content }) => (typeof content === 'string' ? [] : [content]))
  const [, encodedKey, value] = /^[?&]([^=:{]+)=(.+)$/s.exec(source) ?? []
  const [param] = params
  if (!encodedKey || !value || (param && value !== `:${param.name}`)) {
    const mend = source[0] === '#' ? 'Pass it to href as "hash"' : 'Pass what links need to href as "query"'
    remark(`${show(source)} is not part of the path, and is left out. ${mend}`)
    return undefined
  }
  const key = decode(encodedKey)
  const isRequired = !entry.at(-1)!.isOptional
  const renamed = param && param.name !== key ? `, in place of "${param.name}"` : ''
  remark(
    `${show(source)} is now the ${isRequired ? 'required ' : ''}query param "${key}"${renamed}. ` +
      'Laminas wrote it in URLs, but never read it',
  )
  const constant = (): RegExp => new RegExp(escapeRegex(decode(value.replaceAll('+', ' '))))
  return { key, isRequired, param: param ?? { kind: 'param', name: key, constraint: constant() } }
}
