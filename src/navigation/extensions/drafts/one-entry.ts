import type { Address } from '../../address/address.js'

/** Makes the changes of one event handler a single history entry, so that one Back undoes one click. */
export interface OneEntry {
  /** Call it when a change is made. Its result gives the `replace` option for the moment that the change is sent. */
  join(replace: boolean | undefined): () => boolean | undefined
  /** React has rendered the changes so far, so any that follow outside an event come from other code. */
  end(): void
}

interface Batch {
  /** The entry that the router was on when the first change was sent. */
  index?: number
  /** Whether every change has asked to replace the entry. */
  replace: boolean | undefined
}

export function createOneEntry(address: Address): OneEntry {
  /** By event. The effects that React runs for a click count as part of it. */
  const batches = new WeakMap<object, Batch>()
  /** The key used instead of an event for code that runs outside any, as in a timer. */
  let noEvent = {}
  const end = (): void => void (noEvent = {})

  return {
    end,
    join(replace) {
      const cause = globalThis.event ?? noEvent
      if (cause === noEvent) queueMicrotask(end)
      const batch = batches.get(cause) ?? { replace }
      batches.set(cause, batch)
      batch.replace &&= replace
      return () => address.entry.index > (batch.index ??= address.entry.index) || batch.replace
    },
  }
}
