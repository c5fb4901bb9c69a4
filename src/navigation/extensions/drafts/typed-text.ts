import type { Route } from '../../../core/table/compile-route.js'
import { parseText } from '../../../core/table/rule.js'
import { record, type Params } from '../../../core/values.js'
import { isPairsOnly } from '../../screen/chain.js'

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
