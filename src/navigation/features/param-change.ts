// One change of `useParamState` on its way to the URL, and the rules for when it is over.
import type { Route } from '../../core/table/compile-route.js'
import { parseText } from '../../core/table/rule.js'
import { record, type Params } from '../../core/values.js'
import type { Address } from '../address/address.js'
import { urlOf } from '../address/location.js'
import type { NavigateOptions } from '../base/options.js'
import { isPairsOnly, isWithin, pageIn, pathKeyAt, type Destination, type Page } from '../page/page.js'
import { traitsOf, type PageRequest } from '../page/request.js'
import { hasLeft, type Here } from '../scope.js'
import type { Engine } from '../state.js'

/** The params that `useParamState` has set for a page, until the page itself has them. */
export interface Change {
  readonly isModal: boolean
  /** The URL and params that the changes lead to. */
  readonly to: Destination
  /**
   * `typed` has the texts that a schema has trimmed or refused, as they were typed. `shown` is `to` with those
   * texts.
   */
  readonly typed: Params
  readonly shown: Destination
  /** The `pageKey` of the page that it started from, and of each that its changes have led to. */
  readonly keys: ReadonlySet<string>
  /** The router's latest request when the change was made. */
  readonly after: PageRequest | undefined
  /** Shared with the changes that only add a refused text to this one. */
  readonly sending: Sending
}

/** How a `useParamState` change is written to the URL. */
export interface SendOptions extends NavigateOptions {
  /** How many milliseconds to wait after the last change before updating the URL and running loaders. Default 0. */
  debounce?: number | undefined
}

/** How far a change has got towards being written to the URL. */
export interface Sending {
  stage: 'debounced' | 'queued' | 'sent' | 'failed'
  /** The page's `failure` when it was sent, and the router's `version` when it failed. */
  earlierFailure?: unknown
  failedAt?: number
  timer?: ReturnType<typeof setTimeout>
  /** Those of the setter that made the change. */
  readonly options?: SendOptions
}

/** The navigation under way, or else the one that led to the page. */
export function newestNavigation({
  state,
  page,
}: Engine): Pick<Page, 'request' | 'isModal' | 'keepsBelow'> | NonNullable<Engine['loading']> {
  return state.navigation ?? page
}

/** Whether to drop a change and show the page's own params again: the page has the changes now, or never will. */
export function isOver(engine: Engine, change: Change): boolean {
  const page = pageIn(engine.state.pages, change.isModal)
  if (!page || !change.keys.has(page.key) || isOvertaken(engine, change)) return true
  const isUnderWay = change.sending.stage !== 'sent' || engine.pending || engine.state.asking
  // Text stays as it was typed, unless a guard or blocker has turned the change down.
  const keepsText = Object.keys(change.typed).length > 0 && urlOf(page.location) === urlOf(change.to.location)
  return !isUnderWay && !keepsText
}

/** Whether a later navigation, such as Back or a link, overrides the change. */
function isOvertaken(engine: Engine, { isModal, after }: Change): boolean {
  const { request, keepsBelow } = newestNavigation(engine)
  return request !== after && request?.cause !== 'typing' && !(keepsBelow && !isModal)
}

/**
 * The page that `useParamState(name)`'s setter changes, or `undefined` if the visitor has left that route or gone to
 * other path params of it.
 */
export function pageToChange(here: Here, name: string): Page | undefined {
  const { engine, page } = here
  const { isModal } = page
  const newest = pageIn(engine.state.pages, isModal)
  const depth = page.chain.findIndex((each) => each.name === name)
  if (!newest || depth < 0 || hasLeft(here)) return undefined
  // Under transitions the router may be ahead of the tree, and after Back the address is ahead of the router.
  const isOwn = (to: Destination, request: PageRequest | undefined): boolean =>
    isWithin(to, name) && (traitsOf(request).changesParams || pathKeyAt(to, depth) === pathKeyAt(page, depth))
  const { navigation } = engine.state
  const isArriving = navigation?.hasEntry && (isModal || !navigation.isModal)
  if (isArriving && (!!navigation.isModal !== isModal || !isOwn(navigation.to, navigation.request)))
    return undefined
  return isOwn(newest, newest.request) ? newest : undefined
}

/** The changes given to a setter, sorted by what their schemas make of them. */
export interface SortedChanges {
  /** The values to write to the URL. */
  readonly accepted: Params
  /** The texts that a schema refuses. */
  readonly refused: Params
  /** All texts that stay as they were typed, from this change and earlier ones: trimmed or refused. */
  readonly typed: Params
}

/** A schema may trim a text, or refuse it while it is half typed. The field must go on showing it all the same. */
export function sortChanges(
  route: Route | undefined,
  changes: Readonly<Params>,
  typedBefore: Params,
): SortedChanges {
  const sorted = { accepted: record(), refused: record(), typed: record(typedBefore) }
  for (const [name, value] of Object.entries(changes)) {
    // As in `setParams((before) => ({ ...before, page: 2 }))`.
    if (name in typedBefore && value === typedBefore[name]) continue
    delete sorted.typed[name]
    const rule = route?.params.get(name) ?? route?.children.find(isPairsOnly)?.params.get(name)
    const isSchemaText = typeof value === 'string' && value !== '' && rule?.codec?.reasonFor && !rule.list
    const read = isSchemaText ? parseText(rule, value) : value
    if (isSchemaText && read === undefined) sorted.refused[name] = sorted.typed[name] = value
    else if (typeof read === 'string' && read !== value)
      [sorted.accepted[name], sorted.typed[name]] = [read, value]
    else sorted.accepted[name] = value
  }
  return sorted
}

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
