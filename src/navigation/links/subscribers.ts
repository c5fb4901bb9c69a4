import { identityOf, identityOfTexts } from '../../core/identity.js'
import type { Table } from '../../core/table/table.js'
import { attempt } from '../base/drive.js'
import type { Destination, Opening, Page } from '../page/page.js'
import type { Target } from './target.js'

// A link can be active or pending only at its route, with the params that it was given. So it listens on a
// channel named after that route and one of those params, and a navigation visits few of a long list's links.
// Two names that happen to be equal cost only a needless visit.

/** The channel that hears of every change. */
export const EVERYTHING = ''

/** The channel of a link whose href is the same on every page. */
export function channelOf({ draft, fit }: Target): string {
  // If the href matches the parent of the link's route, the link is current on the parent's page, so it listens there.
  if (fit) return (draft && fit.route.chain.includes(draft.route) ? draft.route : fit.route).name
  if (!draft) return EVERYTHING
  const { route, values } = draft
  // In a list, the last param is the likeliest to differ. One that was cleared has no text to go by.
  const last = values.at(-1)
  return last?.texts[0] ? route.name + identityOfTexts(route.params.get(last.name), last.texts) : route.name
}

/** The channels of all links that may lead to a page's route or to one of its ancestors. */
function channelsAt({ routes }: Table, { chain, params }: Pick<Destination, 'chain' | 'params'>): string[] {
  return chain.flatMap(({ name }) => {
    // The links are those of this table, while the page may be of an earlier one.
    const route = routes.get(name)
    return route
      ? [name, ...Object.keys(params).map((key) => name + identityOf(route, key, params[key]))]
      : []
  })
}

type Listener = () => unknown

/** Who listens to the changes of a page. */
export interface Subscribers {
  /** Returns the way to stop. */
  subscribe(channel: string, listener: Listener): () => void
  /** Calls the listeners that a change may concern. Skips links to routes that are neither being left nor entered. */
  publish(table: Table, page: Page, pending: Opening | undefined): void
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
    publish(table, page, pending) {
      const names = [...channelsAt(table, page), ...(pending ? channelsAt(table, pending.asked) : [])]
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
