import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { Failure } from '../cli/failure.js'
import { USUAL_FILES } from '../cli/load-table.js'
import { show } from '../core/errors.js'

/** The options of the Vite plugin. */
export interface PluginOptions {
  /** The module that exports `routes`, from Vite's root. By default, `src/routes.tsx` or the like. */
  app?: string | undefined
  /** `'error'` fails the build on a lint finding. By default, findings are only printed. */
  lint?: 'error' | undefined
  /**
   * `true` writes a page for each route that needs no params. An array adds its URLs to those, and a function
   * gets that list and gives the final one.
   */
  prerender?:
    | boolean
    | readonly string[]
    | ((urls: string[]) => readonly string[] | Promise<readonly string[]>)
    | undefined
  /** Where the site is served, such as `https://example.com`. With it, `sitemap.xml` lists the prerendered pages. */
  site?: string | undefined
  /** The id of the element in `index.html` that the app is mounted in. Default `'root'`. */
  container?: string | undefined
}

const isText = (value: unknown): value is string => typeof value === 'string' && value !== ''

const RULES: Record<string, readonly [test: (value: unknown) => boolean, expected: string]> = {
  app: [isText, 'the path of a module'],
  lint: [(value) => value === 'error', `'error', or leave it out`],
  prerender: [
    (value) => typeof value === 'boolean' || typeof value === 'function' || Array.isArray(value),
    'true, an array of URLs or a function',
  ],
  site: [
    (value) => isText(value) && /^https?:\/\/[^?#]+$/i.test(value) && URL.canParse(value),
    'a URL such as https://example.com',
  ],
  container: [isText, 'the id of an element'],
}

/** Throws for an option that is unknown or of the wrong kind. */
export function checkOptions(options: PluginOptions): void {
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(RULES, name))
      throw new Failure(`pathpair(): unknown option "${name}". Use ${Object.keys(RULES).join(', ')}.`)
    const [test, expected] = RULES[name]!
    if (value !== undefined && !test(value))
      throw new Failure(`pathpair(): "${name}" is ${show(value)}. Give ${expected}.`)
  }
}

/** The path of the app's module, if it exists. */
export function appPath(root: string, { app }: PluginOptions): string | undefined {
  return (app ? [app, `./${app}`] : USUAL_FILES).map((file) => resolve(root, file)).find(existsSync)
}

/** The path of the app's module. Throws if there is none. */
export function findApp(root: string, { app }: PluginOptions): string {
  const found = appPath(root, { app })
  if (found) return found
  throw new Failure(
    app
      ? `Cannot read ${app}: there is no such file in ${root}.`
      : `Found no src/routes.tsx or the like. Name the module that exports the routes, as in pathpair({ app: 'src/app.tsx' }).`,
  )
}
