import type { Route } from '../../core/table/compile-route.js'
import { groupName, mapTokens, parseRegex } from '../../analysis/samples/regex-tree.js'
import { record } from '../../core/values.js'
import { groupOf, paramOf } from '../regex/numbered.js'
import { namesIn } from '../regex/tree.js'
import type { Part, Remark, Token } from '../spec.js'

/** The names of the params that a token reads. */
export function paramsOf(token: Token): string[] {
  if (token.kind === 'regex') return namesIn(parseRegex(token.pattern.source)).map(paramOf)
  return token.kind === 'param' ? [token.name] : []
}

/** Laminas lets a name stand twice in a URL, and keeps the last value. Here the later use gets a number: `id2`. */
export function renameRepeats(parts: readonly Part[], parent: Route | undefined, remark: Remark): Part[] {
  const hostPart = parts.findLast((part) => part.host)
  const inherited = [...(parent?.params.values() ?? [])].filter(({ place }) => !hostPart || place !== 'host')
  const taken = new Set(inherited.map(({ name }) => name))
  const reserved = new Set([
    ...(parent?.defaulted ?? []),
    ...parts.flatMap(({ host = [], path = [], defaults }) => [
      ...[...host, ...path].flatMap(paramsOf),
      ...Object.keys(defaults),
    ]),
  ])

  return parts.map((part) => {
    const defaults = record(part.defaults)
    const before = new Set(taken)
    function claim(name: string): string {
      const stem = name.replace(/^\d+$/, 'p$&_')
      let free = name
      for (let number = 2; taken.has(free) || (free !== name && reserved.has(free)); number++)
        free = stem + number
      taken.add(free)
      if (free === name) return name
      remark(
        `"${name}" stands twice in its URL, so the later one is renamed "${free}". Its value used to replace the earlier one`,
      )
      if (Object.hasOwn(part.defaults, name)) defaults[free] = part.defaults[name]
      if (before.has(name)) delete defaults[name]
      return free
    }
    const rename = (tokens: readonly Token[]): Token[] => tokens.map((token) => renameIn(token, claim))
    return {
      ...part,
      ...(part === hostPart && { host: rename(part.host!) }),
      ...(part.path && { path: rename(part.path) }),
      defaults,
    }
  })
}

function renameIn(token: Token, claim: (name: string) => string): Token {
  if (token.kind === 'param') return { ...token, name: claim(token.name) }
  if (token.kind !== 'regex') return token
  const groups = new Map([...new Set(paramsOf(token))].map((name) => [groupOf(name), groupOf(claim(name))]))
  const source = mapTokens(token.pattern.source, (piece) => {
    const name = groupName(piece) ?? /^\\k<(.*)>$/.exec(piece)?.[1]
    return name ? `${piece.slice(0, 3)}${groups.get(name) ?? name}>` : piece
  })
  const spec = token.spec.replace(
    /%([A-Za-z_$][\w$]*)%/g,
    (_, name: string) => `%${groups.get(name) ?? name}%`,
  )
  return { ...token, pattern: new RegExp(source, token.pattern.flags), spec }
}
