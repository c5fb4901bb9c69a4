// The part of php-parser's syntax tree that is read here. Its own types leave most members untyped.

interface Located {
  readonly loc: { readonly start: Position; readonly end: Position }
}

interface Position {
  readonly line: number
  readonly offset: number
}

/** A class, function or constant, as it is written. `rn` marks `namespace\Name`. */
export interface Name extends Located {
  readonly kind: 'name'
  readonly name: string
  readonly resolution: 'uqn' | 'qn' | 'fqn' | 'rn'
}

interface Named {
  readonly name: { readonly name: string }
}

interface Parameter extends Named {
  readonly value: Node | null
  readonly byref: boolean
  readonly variadic: boolean
}

interface Constants {
  readonly constants: readonly (Named & { readonly value: Node })[]
}

interface Shapes {
  array: { items: readonly Node[] }
  arrowfunc: object
  assign: { left: Node; right: Node; operator: string }
  assignref: { left: Node; right: Node }
  bin: { type: string; left: Node; right: Node }
  block: { children: readonly Node[] }
  boolean: { value: boolean }
  call: { what: Node; arguments: readonly Node[] }
  class: { name: Named['name'] | null; body: readonly Node[] }
  classconstant: Constants
  closure: { uses: readonly Node[] }
  constantstatement: Constants
  encapsed: { type: string; value: readonly { expression: Node }[] }
  entry: { key: Node | null; value: Node; byRef: boolean; unpack: boolean }
  eval: object
  expressionstatement: { expression: Node }
  foreach: { source: Node; key: Node | null; value: Node; body: Node | null }
  function: Named & { arguments: readonly { byref: boolean }[] }
  global: { items: readonly Node[] }
  goto: object
  identifier: { name: string }
  include: { target: Node; once: boolean }
  interface: Shapes['class']
  list: Shapes['array']
  magic: { value: string }
  method: Named & { arguments: readonly Parameter[]; body: { children: readonly Node[] } | null }
  namespace: { name: string | readonly string[]; children: readonly Node[] }
  new: { what: Node; arguments: readonly Node[] }
  nowdoc: { raw: string; label: string }
  nullkeyword: object
  /** In `"$list[-1]"` it is a number. */
  number: { value: string | number }
  offsetlookup: { what: Node; offset: Node | false }
  post: { what: Node }
  pre: { what: Node }
  propertylookup: { what: Node; offset: Node }
  return: { expr: Node | null }
  selfreference: object
  silent: { expr: Node }
  staticlookup: { what: Node; offset: Node }
  staticreference: object
  string: { raw: string }
  unary: { type: string; what: Node }
  unset: { variables: readonly Node[] }
  usegroup: {
    name: string | null
    type: string | null
    items: readonly { name: string; alias: Named['name'] | null; type: string | null }[]
  }
  variable: { name: string | Node; byref?: boolean }
}

/** A node of one kind. */
export type NodeOf<Kind extends keyof Shapes> = Located & { readonly kind: Kind } & Readonly<Shapes[Kind]>

/** Any node. There are more kinds than these, and they are never worked out. */
export type Node = Name | { [Kind in keyof Shapes]: NodeOf<Kind> }[keyof Shapes]

/** The nodes directly inside one. */
export function childrenOf(node: Node): Node[] {
  return Object.values(node)
    .flat()
    .filter((each): each is Node => typeof (each as Partial<Node> | null)?.kind === 'string')
}

/** Whether a node, or any inside it, passes a test. */
export function holds(node: Node, test: (node: Node) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => holds(child, test))
}

/** The name in lower case of the method that a node calls, if it calls one by a fixed name. */
export function methodOf(node: Node): string | undefined {
  if (node.kind !== 'call') return undefined
  const { what } = node
  const isMember = what.kind === 'propertylookup' || what.kind === 'staticlookup'
  return isMember && what.offset.kind === 'identifier' ? what.offset.name.toLowerCase() : undefined
}
