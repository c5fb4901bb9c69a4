import type { ServerBuild } from '../../cli/load/server-build.js'
import type { Verdict } from './inspect.js'
import type { Rendered } from './render.js'

/** The first message to the app's process. */
export interface Setup {
  /** The path of the app's module, and the folder of its server build. */
  readonly app: string
  readonly outDir: string
  readonly root: string
  readonly base: string
  readonly site: string | undefined
  readonly isBuild: boolean
}

/** What the app's process can be asked to do. */
export interface Jobs {
  /** Makes the server build, and gives the ids of its modules. */
  build(build: ServerBuild): Promise<string[]>
  inspect(): Promise<Verdict>
  /** `modules` are those that the page imported on demand. */
  render(url: string): Promise<Rendered & { readonly modules: readonly string[] }>
}

/** A request to do a job. */
export interface Call {
  readonly name: keyof Jobs
  readonly args: unknown[]
}

/** What a job gave, or why it failed. */
export type Reply = { readonly result: unknown } | { readonly problem: string }
