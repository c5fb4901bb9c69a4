import { regex, type RegexPath } from '../../core/regex.js'

/** What `optionalParts` returns. */
export interface OptionalPartsPath extends RegexPath {
  readonly defaults: Readonly<Record<string, string>>
}

/**
 * A regex path whose spec has `[optional parts]`. One is written if its params have values, and those are not
 * all defaults. A generated module has its own copy.
 */
export function optionalParts(
  pattern: RegExp,
  spec: string,
  defaults: Record<string, string>,
): OptionalPartsPath {
  function format(params: Record<string, string | undefined>): string {
    const settle = (_: string, part: string): string => {
      const names = part.match(/(?<=%)\w+(?=%)/g)?.filter((name) => path.names.includes(name)) ?? []
      const isDefault = names.length > 0 && names.every((name) => params[name] === defaults[name])
      return isDefault || names.some((name) => !params[name]) ? '' : part
    }
    let text = spec
    for (let before = ''; before !== text;) text = (before = text).replace(/\[([^[\]]*)\]/g, settle)
    return text.replace(/%(\w+)%/g, (_, name: string) => params[name] ?? '')
  }
  const path = regex(pattern, spec) as RegexPath
  return { ...path, defaults, format }
}
