import type { MatcherOptions } from '../core/definition.js'
import type { Params } from '../core/values.js'

/** The language that a page's params name, as `<html lang>` takes it. In `/snippets/:lang`, "js" is none. */
export function languageOf(params: Params, { localeParam = 'lang' }: MatcherOptions): string | undefined {
  const value = params[localeParam]
  if (typeof value !== 'string') return undefined
  const tag = value.replaceAll('_', '-')
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(tag).length > 0 ? tag : undefined
  } catch {
    // It has not even the form of one.
    return undefined
  }
}
