import type { Fit } from '../match/fit.js'
import { findFits, matchUrl } from '../match/match.js'
import { sourceTexts } from '../match/source-texts.js'
import type { Route } from '../table/compile-route.js'
import { parseTexts } from '../table/rule.js'
import type { Table } from '../table/table.js'
import type { Params } from '../values.js'
import { formatValue, standsFor } from './format-value.js'

/** The page that an href is built on. */
interface Source {
  readonly chain: readonly Route[]
  readonly params: Params
  readonly location: { readonly pathname: string; readonly search: string }
}

/**
 * Formats values as `formatValue` does. But one that the page already has, and that cannot be written, as after
 * a one-way transform, keeps the text that it was read from.
 */
export function keepingTextOf(table: Table, page: Source): typeof formatValue {
  return (route, name, value, rule) => {
    try {
      return formatValue(route, name, value, rule)
    } catch (error) {
      const source = rule && standsFor(route, name, value, page.params[name]) && fitOf(table, page)
      if (!source) throw error
      const texts = sourceTexts(source, name)
      const isReadBy = (fit: Fit): boolean =>
        fit.route.params.get(name)?.codec === rule.codec &&
        JSON.stringify(sourceTexts(fit, name)) === JSON.stringify(texts)
      // Another schema than the page's may make something else of the text.
      if (texts.length > 0 && (isReadBy(source) || standsFor(route, name, value, parseTexts(rule, texts))))
        return { name, texts, value, isReadBy }
      throw error
    }
  }
}

/** The page's match, or that of the layout in which it is shown as not found. */
function fitOf(table: Table, { chain, location }: Source): Fit | undefined {
  const url = location.pathname + location.search
  return matchUrl(table, url) ?? findFits(table, url, ({ name }) => name === chain.at(-1)?.name)[0]
}
