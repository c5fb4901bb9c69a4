import type { Name, NodeOf } from './nodes.js'

type Kind = 'class' | 'const' | 'function'

/** The `namespace` and `use` statements in force at some place in a file. */
export interface Names {
  readonly namespace: string
  /** The full name of each import, by its `keyOf`. */
  readonly imports: ReadonlyMap<string, string>
}

/** Only the name of a constant keeps its letter case. */
const keyOf = (kind: string, alias: string): string =>
  `${kind} ${kind === 'const' ? alias : alias.toLowerCase()}`

/** The names at the start of a namespace. */
export function namesIn(namespace: string): Names {
  return { namespace, imports: new Map() }
}

/** The names after a `use` statement. */
export function withImports(names: Names, group: NodeOf<'usegroup'>): Names {
  const imports = new Map(names.imports)
  for (const { name, alias, type } of group.items) {
    const full = (group.name ? `${group.name}\\${name}` : name).replace(/^\\/, '')
    imports.set(keyOf(type ?? group.type ?? 'class', alias?.name ?? full.split('\\').at(-1)!), full)
  }
  return { ...names, imports }
}

/** The full name of something that is declared here. */
export function qualify({ namespace }: Names, name: string): string {
  return namespace ? `${namespace}\\${name}` : name
}

/** The full names that PHP tries, in order. Only a function or a constant can have a second, the global one. */
export function resolveName(names: Names, { name, resolution }: Name, kind: Kind): [string, ...string[]] {
  if (resolution === 'fqn') return [name.slice(1)]
  if (resolution === 'rn') return [qualify(names, name)]
  const [first = '', ...rest] = name.split('\\')
  const imported = names.imports.get(keyOf(rest.length > 0 ? 'class' : kind, first))
  if (imported) return [[imported, ...rest].join('\\')]
  return kind === 'class' || rest.length > 0 ? [qualify(names, name)] : [qualify(names, name), name]
}

/** The name in lower case of the global function that a call by this name reaches. */
export function functionName(names: Names, name: Name): string {
  return resolveName(names, name, 'function').at(-1)!.toLowerCase()
}
