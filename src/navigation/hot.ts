import type { RouteTable } from '../core/definition.js'
import { setRoutes } from './props.js'
import type { Engine } from './state.js'

/** What the Vite plugin says when the table's module has run again: the tables that it gave before, and the new one. */
type TableEvent = CustomEvent<{ earlier: ReadonlySet<RouteTable>; routes: RouteTable }>

/** In development, has a connected router take its table's new version after each edit. */
export function followEdits(engine: Engine): void {
  const { disconnect } = engine.state
  function onEdit(event: Event): void {
    const { earlier, routes } = (event as TableEvent).detail
    if (engine.state.disconnect !== disconnect || !earlier.has(engine.options.routes)) return
    event.preventDefault()
    setRoutes(engine, routes)
  }
  // The plugin sets this. Without it no edit comes, and a listener would only keep the router alive.
  if ('pathpairIsHot' in globalThis) window.addEventListener('pathpair:table', onEdit)
}
