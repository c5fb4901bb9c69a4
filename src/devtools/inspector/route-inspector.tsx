import {
  useId,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
} from 'react'
import { show } from '../../core/errors.js'
import { keepFullMessages } from '../../core/messages/message.js'
import { boundedCopy } from '../../analysis/slow-regexes/bounded-table.js'
import type { Table } from '../../core/table/table.js'
import { useScope } from '../../react/context.js'
import { useWatched } from '../../react/watch.js'
import { describeRoute } from '../describe.js'
import { lintTable } from '../lint/lint.js'
import { Explainer } from './explainer.js'
import { HrefBuilder } from './href-builder.js'
import { Prose } from './prose.js'
import { STYLES } from './styles.js'
import { useRecentPages } from './use-recent-pages.js'

/** A panel that shows the routes, the current match and lint findings, explains URLs and builds hrefs. Render it inside `<Router>`. */
export function RouteInspector({ defaultOpen = false }: { defaultOpen?: boolean }): ReactElement {
  keepFullMessages()
  const { engine } = useScope('<RouteInspector>')
  const page = useWatched(engine, () => engine.page)
  const table = boundedCopy(useWatched(engine, () => engine.table))
  const recent = useRecentPages(engine)
  const [isOpen, setOpen] = useState(defaultOpen)
  const toggle = useRef<HTMLButtonElement>(null)
  const panelId = useId()
  const name = page.route?.name ?? 'no route'
  const params = Object.entries(page.params)

  function closeOnEscape(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !isOpen) return
    setOpen(false)
    toggle.current?.focus()
  }

  return (
    <aside
      className="ppi"
      aria-label="Route inspector"
      data-open={isOpen || undefined}
      onKeyDown={closeOnEscape}
    >
      <style>{STYLES}</style>
      <button
        ref={toggle}
        type="button"
        className="ppi-toggle"
        aria-expanded={isOpen}
        aria-controls={panelId}
        onClick={() => setOpen(!isOpen)}
      >
        Route inspector <code>{name}</code>
      </button>
      <div id={panelId} className="ppi-panel" hidden={!isOpen}>
        {isOpen && (
          <>
            <Column label="Lint and routes">
              <h2>Lint</h2>
              <Findings table={table} />
              <h2>Routes</h2>
              <ul className="ppi-tree">
                {[...table.routes.values()].map((route) => (
                  <li
                    key={route.name}
                    aria-current={route.name === page.route?.name || undefined}
                    data-active={page.chain.some((each) => each.name === route.name) || undefined}
                    style={{ paddingInlineStart: `${route.chain.length - 0.5}em` }}
                  >
                    <b>{route.name.split('/').at(-1)}</b> <code>{describeRoute(route)}</code>
                  </li>
                ))}
              </ul>
            </Column>
            <Column label="Current match and explanation">
              <h2>Current match</h2>
              <p>
                <b>{name}</b> {page.stop && `(${page.stop.kind})`}
              </p>
              <ul className="ppi-params" aria-label="Current params">
                {params.map(([key, value]) => (
                  <li key={key}>
                    <code>
                      {key}: {show(value)}
                    </code>
                  </li>
                ))}
              </ul>
              <h2>Explain</h2>
              <Explainer table={table} currentUrl={page.location.pathname + page.location.search} />
            </Column>
            <Column label="Href builder and recent navigations">
              <h2>Build an href</h2>
              <HrefBuilder table={table} initialRoute={page.route?.name} />
              <h2>Recent navigations</h2>
              <ol aria-label="Recent navigations">
                {recent.map(({ id, url, outcome }) => (
                  <li key={id}>
                    <code>{url}</code> {outcome}
                  </li>
                ))}
              </ol>
            </Column>
          </>
        )}
      </div>
    </aside>
  )
}

/** Focusable, so that the keyboard can scroll it. */
function Column({ label, children }: { label: string; children: ReactNode }): ReactElement {
  return (
    <div role="group" aria-label={label} tabIndex={0} className="ppi-column">
      {children}
    </div>
  )
}

function Findings({ table }: { table: Table }): ReactElement {
  const findings = useMemo(() => lintTable(table), [table])
  if (findings.length === 0) return <p>No findings.</p>
  return (
    <ul aria-label="Lint findings" className="ppi-findings">
      {findings.map(({ route, message, example, mend }) => (
        <li key={route + message}>
          <b>{route || 'Router'}</b>: <Prose text={message} />.{' '}
          {example && (
            <>
              Example: <code>{example}</code>.{' '}
            </>
          )}
          <Prose text={mend} />
        </li>
      ))}
    </ul>
  )
}
