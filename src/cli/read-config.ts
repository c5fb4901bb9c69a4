import { RouteError } from '../core/errors.js'
import { isObject, type Params } from '../core/values.js'
import { findRoutes, routerOf } from '../laminas/find-routes.js'
import { inOrder } from '../laminas/key-order.js'
import { haveRoutes } from '../laminas/merge.js'
import { MAX_DEPTH } from '../laminas/spec.js'
import { Failure } from './failure.js'
import { looksLikePhp } from './php/fragment.js'
import { readPhp } from './php/read-php.js'
import { decodeText, nameOf, notText, readBytes, toPhpBytes } from './read-text.js'

/** The content of each file, in order. */
export async function readConfigs(files: readonly string[]): Promise<unknown[]> {
  if (files.filter((file) => file === '-').length > 1)
    throw new Failure('Standard input (-) can be read only once.')
  const configs: unknown[] = []
  for (const file of files) configs.push((await readConfig(file, files.length === 1)).config)
  return configs
}

/** A config file's content: as data if it is JSON or PHP, and its text if it is INI. `isAlone` says that no other file is imported with it. */
export async function readConfig(
  file: string,
  isAlone = true,
): Promise<{ format: 'php' | 'ini' | 'json'; config: unknown }> {
  const name = nameOf(file)
  const bytes = await readBytes(file)
  const { text, isExact } = decodeText(bytes, name)
  if (!text.trim()) throw new Failure(`${name} is empty.`)
  if (isPhp(file, text))
    return { format: 'php', config: checkWhole(readPhp(file, toPhpBytes(bytes, name), isAlone), name) }
  if (isIni(file, text)) return { format: 'ini', config: checkIni(text, name, isExact) }
  if (!isExact) throw notText(name)
  return { format: 'json', config: checkWhole(parseJson(text, name), name) }
}

/** Refuses the inside of a route, whose keys would be taken for the names of routes. */
function checkWhole(config: Params, name: string): Params {
  const isInside = (key: string): boolean =>
    key === 'type' || key === 'route'
      ? typeof config[key] === 'string' && isObject(config.options ?? config.defaults)
      : isObject(config[key]) && !('type' in config[key] || 'route' in config[key])
  const key = ['type', 'route', 'child_routes', 'chains'].find(isInside)
  if (!key || routerOf(config)) return config
  throw new Failure(
    `${name} holds only the inside of a route: "${key}" is at its top. Start at that route's name, ` +
      "and include its type and options, since each child's URL starts with its path.",
  )
}

/** An INI file may end in .php and start with `;<?php exit ?>`, so that no server hands it out. */
function isPhp(file: string, text: string): boolean {
  if (/\.php(\.dist)?$/i.test(file)) return !/^\s*;/.test(text)
  return /\.ini$/i.test(file) ? /^\s*<\?php/i.test(text) : looksLikePhp(text)
}

function isIni(file: string, text: string): boolean {
  if (/\.(ini|json)$/i.test(file)) return /ini$/i.test(file)
  // A comment or a [section]; or no JSON, and somewhere a key and its equals sign.
  if (/^\s*([;#]|\[[ \t]*[A-Za-z_][^\]\n",]*\])/.test(text)) return true
  return !/^\s*[[{]/.test(text) && /^[ \t]*[\w.[\]-]+[ \t]*=/m.test(text)
}

/** Done here, where the message can name the file. */
function checkIni(text: string, name: string, isExact: boolean): string {
  if (/^\s*[{<]/.test(text))
    throw new Failure(`${name} is not an INI file: it starts with "${text.trim()[0]}".`)
  try {
    const { routes } = findRoutes(text)
    // Comments and other settings may be in any code page.
    if (!isExact && haveRoutes([text])[0] && JSON.stringify(routes).includes('\ufffd')) throw notText(name)
    return text
  } catch (error) {
    throw error instanceof RouteError ? new Failure(`${name}: ${error.message}`) : error
  }
}

function parseJson(text: string, name: string): Params {
  if (depthOf(text) > MAX_DEPTH)
    throw new Failure(`${name} is nested deeper than ${MAX_DEPTH} levels. Is it a route config?`)
  let value: unknown
  try {
    value = JSON.parse(text)
  } catch (error) {
    const { message } = error as SyntaxError
    const position = /position (\d+)/.exec(message)?.[1]
    const line = position ? ` on line ${text.slice(0, Number(position)).split('\n').length}` : ''
    throw new Failure(`${name} is not valid JSON${line}: ${message.replace(/\s+/g, ' ')}.`)
  }
  if (!isObject(value)) throw new Failure(`${name} holds a single JSON value, not an object of routes.`)
  return text.search(NUMBER_KEY) < 0 ? value : parseInOrder(text)
}

const NUMBER_KEY = /"(\d+)"(?=\s*:)(?<=[{,]\s*"\d+")/g

/** `JSON.parse` moves a key such as "403" to the front, so such keys are disguised while it runs. */
function parseInOrder(text: string): Params {
  return JSON.parse(text.replace(NUMBER_KEY, '"\\u0000$1"'), (_, value: unknown) =>
    isObject(value) && !Array.isArray(value)
      ? inOrder(Object.entries(value).map(([key, each]) => [key.replace(/^\0(?=\d+$)/, ''), each]))
      : value,
  )
}

function depthOf(json: string): number {
  let depth = 0
  let deepest = 0
  let inString = false
  for (let index = 0; index < json.length; index++) {
    const char = json[index]
    if (char === '"') inString = !inString
    else if (inString) index += char === '\\' ? 1 : 0
    else if (char === '{' || char === '[') deepest = Math.max(deepest, ++depth)
    else if (char === '}' || char === ']') depth--
  }
  return deepest
}
