import type { Budget } from './budget.js'
import type { Includes } from './includes.js'
import type { Names } from './names.js'
import type { Node } from './nodes.js'
import type { Source } from './source.js'
import type { PhpArray, Unknown, Value } from './values.js'
import type { Variables } from './variables.js'

/** A class that one of the files declares. */
export interface PhpClass {
  readonly name: string
  /** Each works out its value once, when it is first asked. */
  readonly constants: Map<string, () => Value>
  /** By their names in lower case. Each gives what the method returns. */
  readonly methods: Map<string, (args?: readonly Value[]) => Value>
}

/** What the files do to the router of Zend Framework 1. */
export interface ZendRouter {
  readonly routes: PhpArray
  /** Each call of the router in the files: why it is unknown, or `null` once it has been worked out. */
  readonly calls: Map<Node, Unknown | null>
  /** The declared methods that add routes, by their names in lower case. */
  readonly adders: Set<string>
  /** The code that takes routes from a file that is not read. */
  readonly elsewhere: Map<Node, Unknown>
}

/** What a config file shares with all that it includes. */
export interface Program {
  readonly budget: Budget
  readonly includes: Includes
  /** By their full names. */
  readonly constants: Map<string, Value>
  /** The skipped code that may have defined a constant: one of this name, or else any. */
  readonly definers: Map<Node, { readonly name: string | undefined; readonly why: Unknown }>
  readonly router: ZendRouter
  /** By their full names in lower case. */
  readonly classes: Map<string, PhpClass>
  /** The declared functions that take an argument by reference, by their short names in lower case. */
  readonly changers: Set<string>
  /** Works out statements in order, and gives what they return, if they do. */
  run(statements: readonly Node[], scope: Scope): Value | undefined
}

/** All that the meaning of some code depends on. */
export interface Scope {
  readonly program: Program
  readonly source: Source
  readonly names: Names
  readonly variables: Variables
  /** The class that the code is in. */
  readonly self?: PhpClass | undefined
}
