import { afterAll } from 'vitest'
import { convertConfigs } from '../../../src/cli/convert-configs.js'
import { readConfigs } from '../../../src/cli/read-config.js'
import { createScratch, writeFiles } from '../../support/scratch.js'

/** A Literal route in PHP, whose path is this code. */
export const literal = (path, more = '') =>
  `['type' => 'Literal', 'options' => ['route' => ${path}], ${more}]`

/** A module's config with these routes. */
export const moduleOf = (routes, more = '') => `[${more} 'router' => ['routes' => [${routes}]]]`

/** Gives a function that writes files, and imports those that are named, or else the first. */
export function createImporter() {
  const { folder, remove } = createScratch()
  afterAll(remove)
  let count = 0
  return async function importFiles(given, ...names) {
    const files = typeof given === 'string' || Buffer.isBuffer(given) ? { 'a.php': given } : given
    const own = `${folder}/${count++}`
    writeFiles(own, files)
    const chosen = names.length > 0 ? names : Object.keys(files).slice(0, 1)
    const { routes, notes } = convertConfigs(await readConfigs(chosen.map((name) => `${own}/${name}`)), {})
    return {
      routes,
      paths: Object.fromEntries(Object.entries(routes).map(([name, { path }]) => [name, path])),
      notes: notes.map(({ name, reason }) => `${name}: ${reason.replace(/^\S*scratch-\w+\/\d+\//, '')}`),
    }
  }
}
