import type { Verdict } from '../verdict.js'

/** A stretch of the decoded URL and what took it. Joined in order, the pieces give the host, path and query. */
export interface UrlPiece {
  readonly text: string
  readonly kind: 'basename' | 'literal' | 'param' | 'pair' | 'query' | 'ignored' | 'unmatched'
  /** The route whose pattern took it. */
  readonly route?: string
  /** The param, pair or query key. */
  readonly name?: string
}

/** A pair or query entry that did not become a param. */
export interface Ignored {
  readonly key: string
  readonly value: string
  readonly reason: string
}

/** A route that also fits the URL. */
export interface Rival {
  readonly route: string
  readonly lostTo: string
  readonly rule: Verdict
  readonly reason: string
}

/** A route that nearly fits the URL. */
export interface Miss {
  readonly route: string
  /** The part of the path that it took before it stopped. */
  readonly reached: string
  readonly cause:
    | 'literal'
    | 'too-short'
    | 'leftover'
    | 'constraint'
    | 'pair'
    | 'query'
    | 'host'
    | 'scheme'
    | 'locale'
    | 'may-not-terminate'
  readonly reason: string
}

/** Why a URL leads where it does. */
export interface Explanation {
  readonly url: string
  /** What `match` gives. */
  readonly match: { readonly name: string; readonly params: Readonly<Record<string, unknown>> } | null
  /** Why the app does not show the route that matched: its `dispatch` has no such page, or it is `external`. */
  readonly notShown: string | null
  readonly pieces: readonly UrlPiece[]
  /** The params whose values are defaults. */
  readonly defaults: readonly string[]
  readonly ignored: readonly Ignored[]
  readonly rivals: readonly Rival[]
  /** The nearest routes that do not fit, nearest first. */
  readonly misses: readonly Miss[]
  /** Set if the URL was refused before any route was tried. */
  readonly refused: { readonly cause: 'too-long' | 'outside-basename'; readonly reason: string } | null
  /** All of the above, to be read. */
  readonly text: string
}
