import { realpathSync } from 'node:fs'
import { resolve } from 'node:path'
import { isObject, type Params } from '../../core/values.js'
import { mergeConfigs, replacing } from '../../laminas/merge.js'
import { Failure } from '../failure.js'
import { nameOf } from '../read-text.js'
import { createBudget } from './budget.js'
import { createIncludes } from './includes.js'
import { BUILT_IN } from './lookup.js'
import { namesIn } from './names.js'
import type { Program } from './scope.js'
import { isOverflow, parseSource } from './source.js'
import { runStatements } from './statements.js'
import { toConfig } from './to-config.js'
import { DUMP_SCRIPT, NO_MEZZIO, reasonOf } from './unknowns.js'
import { Instance, PhpArray, Unknown, type Value } from './values.js'
import { createVariables } from './variables.js'
import { addedRoutes, createZendRouter } from './zend-router.js'

const DUMP_HINT = `To import what PHP computes, use ${DUMP_SCRIPT}.`

/**
 * The config that a PHP file returns, as `json_encode` would write it, with a mark for each part that cannot be
 * worked out. No PHP is run. `bytes` is the file's content, with one character for each byte.
 * `isAlone` says that no other file is imported with it.
 */
export function readPhp(file: string, bytes: string, isAlone = true): Params {
  try {
    return read(file, bytes, isAlone)
  } catch (error) {
    if (!isOverflow(error)) throw error
    throw new Failure(`${nameOf(file)} is nested too deeply to read. Is it a route config?`)
  }
}

function read(file: string, bytes: string, isAlone: boolean): Params {
  const name = nameOf(file)
  const source = parseSource(name, pathOf(file), bytes)
  const budget = createBudget(name)
  const program: Program = {
    budget,
    includes: createIncludes(source),
    constants: new Map(BUILT_IN),
    definers: new Map(),
    router: createZendRouter(),
    classes: new Map(),
    changers: new Set(),
    run: runStatements,
  }
  const scope = { program, source, names: namesIn(''), variables: createVariables(budget) }
  const returned = runStatements(source.statements, scope)
  const config =
    returned instanceof PhpArray || returned instanceof Unknown ? returned : providedBy(program, returned)
  const own = config instanceof PhpArray ? toConfig(config, name, budget) : undefined
  const added = addedRoutes(program, isAlone, /Zend_/.test(bytes))
  if (added) {
    const routes = toConfig(added, name, budget)
    for (const route of Object.values(routes)) if (isObject(route)) replacing.add(route)
    return mergeConfigs(own ?? {}, { router: { routes } })
  }
  if (own) return own
  if (config instanceof Unknown) throw new Failure(`${reasonOf(config)}.\n${hintFor(config, bytes)}`)
  throw new Failure(
    `${name} returns no array, has no getConfig() or ConfigProvider that does, and calls no addRoute().\n${DUMP_HINT}`,
  )
}

/** Standard input and other pipes count as files in the working folder. */
function pathOf(file: string): string {
  try {
    return realpathSync(file)
  } catch {
    return resolve('-')
  }
}

/** What a class gives as its config: the class of the object that the file returns, or else the likeliest one. */
function providedBy({ classes }: Program, returned: Value | undefined): Value | undefined {
  const all = [...classes.values()]
  const candidates =
    returned instanceof Instance
      ? all.filter(({ name }) => name === returned.className)
      : [...all.filter(({ name }) => /(Module|ConfigProvider)$/.test(name)), ...all]
  // A ConfigProvider may have a getConfig() too, for a part of its config.
  const providers = candidates.flatMap(({ name, methods }) =>
    (name.endsWith('Module') ? ['getconfig', '__invoke'] : ['__invoke', 'getconfig']).map((each) =>
      methods.get(each),
    ),
  )
  return providers.find(Boolean)?.()
}

function hintFor({ code }: Unknown, bytes: string): string {
  return /^(static )?(function|fn)\b/.test(code) && /\$app\b|Mezzio|Expressive/.test(bytes)
    ? NO_MEZZIO
    : DUMP_HINT
}
