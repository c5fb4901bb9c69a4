import { existsSync } from 'node:fs'
import type { MatcherOptions, RouteTable } from '../core/definition.js'
import { compileBounded } from '../analysis/slow-regexes/bounded-table.js'
import type { Table } from '../core/table/table.js'
import { isObject, type Params } from '../core/values.js'
import type { Skipped } from '../laminas/convert.js'
import { findRoutes } from '../laminas/find-routes.js'
import { convertConfigs } from './convert-configs.js'
import { Failure } from './failure.js'
import { loadModule } from './load/load-module.js'
import { readConfig } from './read-config.js'

export interface TableFlags {
  readonly export?: string
  readonly basename?: string
  readonly origin?: string
  readonly 'case-sensitive'?: boolean
  /** The standard type of each route class of a Zend or Laminas app's own. */
  readonly types?: Readonly<Record<string, string>>
  /** Whether a converted route's hrefs take pathpair's own form. */
  readonly tidy?: boolean
}

interface Source {
  readonly routes: unknown
  readonly options?: MatcherOptions | undefined
  readonly skipped?: readonly Skipped[]
}

/** Where the table is looked for when no file is named. */
export const USUAL_FILES = ['src/routes', 'routes'].flatMap((stem) =>
  ['tsx', 'ts', 'jsx', 'js', 'json'].map((ending) => `${stem}.${ending}`),
)

export function skippedToText({ name, reason }: Skipped): string {
  return `skipped ${name}: ${reason}`
}

/** Compiles the table in a JSON file, a Zend or Laminas config, or a module. */
export async function loadTable(
  given: string | undefined,
  flags: TableFlags,
): Promise<{ table: Table; notes: string[] }> {
  const file = given ?? USUAL_FILES.find((each) => existsSync(each))
  if (!file)
    throw new Failure(
      'Found no src/routes.tsx or the like. Name the file that holds the routes, or - for standard input.',
    )
  const {
    routes,
    options,
    skipped = [],
  } = /\.[cm]?[jt]sx?$/i.test(file) ? await fromModule(file, flags.export) : await fromData(file, flags)
  const {
    basename = options?.basename,
    origin = options?.origin,
    'case-sensitive': caseSensitive = options?.caseSensitive,
  } = flags
  return {
    table: compileBounded(routes as RouteTable, { ...options, basename, origin, caseSensitive }),
    notes: skipped.map(skippedToText),
  }
}

async function fromModule(file: string, name: string | undefined): Promise<Source> {
  const exported = await loadModule(file)
  const routes = name ? exported[name] : (exported.routes ?? exported.default)
  if (!isObject(routes)) {
    const found = Object.keys(exported).join(', ') || 'nothing'
    throw new Failure(
      `${file} exports no table named "${name ?? 'routes'}" (it exports ${found}). Export it, or pass --export NAME.`,
    )
  }
  return { routes, options: exported.routerOptions as MatcherOptions | undefined }
}

async function fromData(file: string, { types, tidy }: TableFlags): Promise<Source> {
  const { format, config } = await readConfig(file)
  return format !== 'json' || isLaminas(config as Params)
    ? convertConfigs([config], { types, tidy })
    : { routes: config }
}

/** Every Zend or Laminas route has a `type` or a `route`, and no pathpair route has either. */
function isLaminas(config: Params): boolean {
  return Object.values(findRoutes(config).routes).some(
    (route) => isObject(route) && (typeof route.type === 'string' || typeof route.route === 'string'),
  )
}
