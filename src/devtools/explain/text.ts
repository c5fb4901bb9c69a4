import { show } from '../../core/errors.js'
import { code } from '../describe.js'
import type { Explanation, UrlPiece } from './types.js'

/** What a piece is, in a few words. */
export function labelOf({ kind, name, route }: UrlPiece): string {
  return [kind, name, route && `of ${route}`].filter(Boolean).join(' ')
}

export function toText({
  url,
  match,
  notShown,
  pieces,
  defaults,
  ignored,
  rivals,
  misses,
  refused,
}: Omit<Explanation, 'text'>): string {
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? ['', `${title}:`, ...lines.map((line) => `  ${line}`)] : []
  const shown = match ? pieces.filter((piece) => /[^/]/.test(piece.text)) : []
  const width = shown.reduce((widest, piece) => Math.max(widest, code(piece.text).length), 0)
  const params = Object.entries(match?.params ?? {})

  return [
    match
      ? `${code(String(url))} matches ${code(match.name)}${notShown ? `, but ${notShown}` : ''}.`
      : `${code(String(url))} matches no route${refused ? `: ${refused.reason}` : ''}.`,
    ...section(
      'Pieces',
      shown.map((piece) => `${code(piece.text).padEnd(width)}  ${labelOf(piece)}`),
    ),
    ...section(
      'Params',
      params.map(([name, value]) => `${name} = ${show(value)}${defaults.includes(name) ? ' (default)' : ''}`),
    ),
    ...section(
      'Ignored',
      ignored.map(({ key, reason }) => `${code(key)}: ${reason}`),
    ),
    ...section(
      'Also fit',
      rivals.map(({ route, reason }) => `${route}: lost because ${reason}`),
    ),
    ...section(
      'Nearest routes',
      misses.map(
        ({ route, reached, reason }) => `${route}: stopped after ${code(reached || '/')}: ${reason}`,
      ),
    ),
  ].join('\n')
}
