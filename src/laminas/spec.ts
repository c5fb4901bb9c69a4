import { show } from '../core/errors.js'
import { isObject, isScalar, type Params } from '../core/values.js'
import { entriesOf, inOrder } from './key-order.js'

/** How deeply a config may nest. */
export const MAX_DEPTH = 64

/** Thrown, with the reason, for a route that cannot be converted. */
export class Unconvertible extends Error {}

/** Thrown for a route that no browser can navigate to. */
export class NotAPage extends Unconvertible {}

/** A part of the message of `OnlyAnAddition`. */
export const ONLY_ADDS = 'it only adds to a route declared in a file that was not given'

/** Thrown for a route without its `type` or its `route`, which is how a module adds to another's. */
export class OnlyAnAddition extends Unconvertible {
  constructor(missing: string) {
    super(`it has no "${missing}", so ${ONLY_ADDS}. Import that file with this one, or add the "${missing}"`)
  }
}

export function giveUp(reason: string): never {
  throw new Unconvertible(reason)
}

/** A piece of a Zend or Laminas path or host. */
export type Token =
  | { readonly kind: 'text' | 'translated'; readonly text: string }
  | { readonly kind: 'open' | 'close' }
  | { readonly kind: 'wildcard'; readonly pair: string; readonly keyValue: string }
  | { readonly kind: 'regex'; readonly pattern: RegExp; readonly spec: string }
  | ParamToken

export interface ParamToken {
  readonly kind: 'param'
  readonly name: string
  readonly stops?: string
  readonly constraint?: RegExp
  /** Whether the value may hold the separator. */
  readonly spans?: boolean
  readonly mayBeEmpty?: boolean
  /** Whether the constraint was written for the percent-encoded value. */
  readonly isEncoded?: boolean
}

/** A `key=:param` that follows a `?` in a pattern. */
export interface QueryKey {
  readonly key: string
  readonly param: ParamToken
  readonly isRequired: boolean
}

/** What one route type contributes. A chain has several parts; any other route has one. */
export interface Part {
  readonly path?: readonly Token[]
  readonly host?: readonly Token[]
  readonly scheme?: string
  readonly defaults: Params
  /** Whether pairs may replace its defaults. */
  readonly defaultsArePairs?: boolean
  readonly query?: readonly QueryKey[]
  /** Whether Laminas could build its URLs but never match them. */
  readonly isLinkOnly?: boolean
}

/** A route of either framework, read but not yet converted. */
export interface Spec {
  readonly parts: readonly Part[]
  readonly children: Params | undefined
  readonly mayTerminate: boolean
  readonly isZf1: boolean
  /** Whether it looks at no path, and nothing above or below it does, so that every path fits. */
  readonly takesAnyPath?: boolean
}

/** A route, or a detail of one, that could not be converted. */
export interface Skipped {
  /** The route's full name. */
  readonly name: string
  readonly reason: string
}

/**
 * A `Skipped` with what it means for the site. `missing` is a page that is left out, or may be. `no page` is left out
 * too, and no visitor could open it. `remark` is about something that was kept.
 */
export interface Note extends Skipped {
  readonly kind: 'missing' | 'no page' | 'remark'
}

/** Reports something about a route that is converted all the same. */
export type Remark = (reason: string) => void

/** What a reader needs of the conversion around it. */
export interface Reading {
  readonly remark: Remark
  /** Whether the route has no parent, no children and no chain, and so is tested on the whole path by itself. */
  readonly isWholePath: boolean
  /** Reads another route that this one is made of: a config, or the name of a prototype or ZF1 route. */
  readonly include: (config: unknown) => Spec
  /** The modules that the config names, for a Module route of Zend Framework 1. */
  readonly modules: () => readonly string[]
}

/** Whether a config is written for Zend Framework 1, where the options stand beside the type. */
export function isZf1(config: unknown): boolean {
  if (!isObject(config)) return false
  return config.type == null
    ? config.route != null
    : /^\\?zend_controller_router_route/i.test(String(config.type))
}

/** A PHP array as an object. JSON has it as a list if it is empty or numbered. */
export function phpArray(value: unknown, key: string): Params {
  if (value == null) return {}
  return isObject(value) ? inOrder(entriesOf(value)) : giveUp(`"${key}" is ${show(value)}, not an array`)
}

export function phpString(value: unknown, key: string): string {
  if (value == null) giveUp(`it has no "${key}"`)
  return isScalar(value) ? String(value) : giveUp(`"${key}" is ${show(value)}, not a string`)
}

export function phpTrue(value: unknown): boolean {
  return Boolean(value) && value !== '0'
}
