import type { Table } from '../../core/table/table.js'
import { channelsAt, EVERYTHING } from './channels.js'
import type { Navigation, Page } from '../screen/page.js'
import { attempt } from '../report.js'

type Listener = () => unknown

/** Who listens to the changes of a page. */
export interface Subscribers {
  /** Returns the way to stop. */
  subscribe(channel: string, listener: Listener): () => void
  /** Calls the listeners that a change may concern. Skips links to routes that are neither being left nor entered. */
  publish(table: Table, page: Page, heading: Navigation | undefined): void
}

/** What one listener throws goes to `report`, and the others are still called. */
export function createSubscribers(report: (error: unknown) => void): Subscribers {
  const channels = new Map<string, Set<Listener>>()
  let lastTable: Table | undefined
  let lastNames: string[] = []

  return {
    subscribe(channel, listener) {
      const listeners = channels.get(channel) ?? new Set()
      channels.set(channel, listeners.add(listener))
      return () => {
        if (listeners.delete(listener) && listeners.size === 0) channels.delete(channel)
      }
    },
    publish(table, page, heading) {
      const names = [...channelsAt(table, page), ...(heading ? channelsAt(table, heading.asked) : [])]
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
