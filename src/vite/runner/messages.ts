import type { Verdict } from './inspect.js'
import type { Rendered } from './render.js'

/** What the app's process can be asked to do. Its first message is the `Setup`. */
export interface Jobs {
  inspect(): Promise<Verdict>
  /** `modules` are those that the page imported on demand. */
  render(url: string): Promise<Rendered & { readonly modules: readonly string[] }>
}

export interface Call {
  readonly name: keyof Jobs
  readonly args: unknown[]
}

export type Reply = { readonly result: unknown } | { readonly problem: string }

/** Sent for each module that loads, so that a large app is not taken for one that hangs. */
export const STILL_LOADING = 'still loading'
