import { identityOf, identityOfTexts } from '../../core/identity.js'
import type { Table } from '../../core/table/table.js'
import type { Visit } from '../screen/page.js'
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

/** The channels of all links that may lead to a visit's route or to one of its ancestors. */
export function channelsAt({ routes }: Table, { chain, params }: Pick<Visit, 'chain' | 'params'>): string[] {
  return chain.flatMap(({ name }) => {
    // The links are those of this table, while the visit may be of an earlier one.
    const route = routes.get(name)
    return route
      ? [name, ...Object.keys(params).map((key) => name + identityOf(route, key, params[key]))]
      : []
  })
}
