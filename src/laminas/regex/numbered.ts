import type { RegexPath } from '../../core/regex.js'

/** The param that a group stands for. JavaScript cannot name a group `1`, as Zend does, so that one is `$1`. */
export const paramOf = (group: string): string => group.replace(/^\$/, '')

export const groupOf = (param: string): string => param.replace(/^\d/, '$$$&')

export const hasNumberedGroups = ({ source }: RegExp): boolean => source.includes('(?<$')

/** Gives the params of a regex path their numbers as names. A generated module has its own copy. */
export function numbered(path: RegexPath): RegexPath {
  const rekey = <T>(params: Record<string, T>, keyOf: (key: string) => string): Record<string, T> =>
    Object.fromEntries(Object.entries(params).map(([key, value]) => [keyOf(key), value]))
  return {
    ...path,
    names: path.names.map(paramOf),
    parse(text) {
      const found = path.parse(text)
      return found && rekey(found, paramOf)
    },
    format: (params) => path.format(rekey(params, groupOf)),
  }
}
