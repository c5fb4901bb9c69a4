import { useMemo, useState, type ReactElement } from 'react'
import type { Table } from '../../core/table/table.js'
import { explainWith } from '../explain/explain.js'
import { labelOf } from '../explain/text.js'
import { Prose } from './prose.js'

/** Explains a URL as it is typed. Until then, and when the page changes, it explains the current one. */
export function Explainer({ table, currentUrl }: { table: Table; currentUrl: string }): ReactElement {
  const [typed, setTyped] = useState({ on: currentUrl, url: currentUrl })
  const url = typed.on === currentUrl ? typed.url : currentUrl
  const { match, notShown, pieces, defaults, ignored, rivals, misses, refused } = useMemo(
    () => explainWith(table, url),
    [table, url],
  )
  const notes = [
    ...(notShown ? [`It matches, but ${notShown}`] : []),
    ...(refused ? [refused.reason] : []),
    ...(defaults.length > 0 ? [`From defaults: ${defaults.map((name) => `\`${name}\``).join(', ')}`] : []),
    ...ignored.map(({ key, reason }) => `\`${key}\` is ignored: ${reason}`),
    ...rivals.map(({ route, reason }) => `\`${route}\` also fits, but ${reason}`),
    ...misses.map(({ route, reason }) => `\`${route}\` does not fit: ${reason}`),
  ]

  return (
    <>
      <label>
        URL
        <input
          value={url}
          spellCheck={false}
          autoCapitalize="none"
          onChange={(event) => setTyped({ on: currentUrl, url: event.target.value })}
        />
      </label>
      <p className="ppi-pieces">
        {pieces.map((piece, index) => (
          <span key={index} data-kind={piece.kind} title={labelOf(piece)}>
            <code>{piece.text}</code>
            {piece.kind !== 'literal' && <small>{piece.kind === 'param' ? piece.name : piece.kind}</small>}
          </span>
        ))}
      </p>
      <p role="status">
        {match ? (
          <>
            Matches <b>{match.name}</b>
          </>
        ) : (
          'Matches no route'
        )}
      </p>
      <ul aria-label="Notes">
        {notes.map((note, index) => (
          <li key={index}>
            <Prose text={note} />
          </li>
        ))}
      </ul>
    </>
  )
}
