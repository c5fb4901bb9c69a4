import type { Table } from '../core/table/table.js'
import type { Navigation, Page } from './page.js'
import { attempt } from './report.js'

type Listener = () => unknown

/** The channel that hears of every change. Each other one is named after a route, and is for links to it. */
export const EVERYTHING = ''

/** Who listens to the changes of a page. */
export interface Subscribers {
  /** Returns the way to stop. */
  subscribe(channel: string, listener: Listener): () => void
  /** Tells those that a change may concern. Links to routes that are neither left nor entered are not visited. */
  publish(table: Table, page: Page, heading: Navigation | undefined): void
}

/** What one listener throws goes to `report`, and the others still hear. */
export function createSubscribers(report: (error: unknown) => void): Subscribers {
  const channels = new Map<string, Set<Listener>>()
  let lastTable: Table | undefined
  let lastNames: string[] = []

  return {
    subscribe(channel, listener) {
      const listeners = channels.get(channel) ?? new Set()
      channels.set(channel, listeners.add(listener))
      return () => void listeners.delete(listener)
    },
    publish(table, page, heading) {
      const names = [...page.chain, ...(heading?.asked ?? [])].map((route) => route.name)
      const concerned = new Set(table === lastTable ? [EVERYTHING, ...lastNames, ...names] : channels.keys())
      lastTable = table
      lastNames = names
      for (const name of concerned) {
        // A copy, since a listener may add others.
        for (const listener of Array.from(channels.get(name) ?? [])) attempt(listener, report)
      }
    },
  }
}
