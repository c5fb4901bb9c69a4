import type { RouteDefinition } from '../definition.js'

/** Every option of a route. */
export const OPTION_NAMES = [
  'path',
  'host',
  'scheme',
  'constraints',
  'defaults',
  'pairs',
  'query',
  'unknownPairs',
  'delimiters',
  'priority',
  'mayTerminate',
  'trailingSlash',
  'sameAs',
  'plusAsSpace',
  'verbatim',
  'inherit',
  'children',
  'transparent',
  'component',
  'errorComponent',
  'notFoundComponent',
  'pendingComponent',
  'lazy',
  'redirect',
  'external',
  'guard',
  'loader',
  'title',
  'staleTime',
  'loaderKey',
  'pendingAfter',
  'pendingAtLeast',
  'preload',
  'remountOn',
  'meta',
] as const satisfies readonly (keyof RouteDefinition)[]

/** The keys of a route that nothing reads. It stops compiling when an option is missing from the list above. */
export function unknownOptions(
  definition: RouteDefinition & { [Unlisted in Exclude<keyof RouteDefinition, OptionName>]: never },
): string[] {
  return Object.keys(definition).filter((key) => !OPTION_NAMES.includes(key as OptionName))
}

type OptionName = (typeof OPTION_NAMES)[number]
