import { RouteError } from '../core/errors.js'
import { parseIni } from '../laminas/ini.js'
import { MAX_DEPTH } from '../laminas/spec.js'
import { Failure } from './failure.js'
import { nameOf, readText } from './read-text.js'

/** The content of each file, in order. */
export async function readConfigs(files: readonly string[]): Promise<unknown[]> {
  if (files.filter((file) => file === '-').length > 1)
    throw new Failure('Standard input (-) can be read only once.')
  const configs: unknown[] = []
  for (const file of files) configs.push(await readConfig(file))
  return configs
}

/** A config file's content: parsed if it is JSON, and its text if it is INI. */
export async function readConfig(file: string): Promise<unknown> {
  const name = nameOf(file)
  if (/\.php(\.dist)?$/i.test(file)) refusePhp(file)
  const text = await readText(file)
  if (/^\s*(#!.*\s+)?<\?(php|=|\s)/i.test(text)) refusePhp(file)
  if (!text.trim()) throw new Failure(`${name} is empty.`)
  return isIni(file, text) ? checkIni(text, name) : parseJson(text, name)
}

function refusePhp(file: string): never {
  const path = file === '-' ? 'module.config.php' : file
  const quoted = /^[\w./-]+$/.test(path) ? path : `'${path.replaceAll("'", `'\\''`)}'`
  throw new Failure(
    `${nameOf(file)} is PHP, which pathpair never runs. Turn it into JSON first:\n` +
      `  php -r 'echo json_encode(require $argv[1]);' -- ${quoted} > routes.json\n` +
      'If it names a class constant or needs the autoloader, dump the merged config of the whole app instead:\n' +
      '  see node_modules/pathpair/docs/from-laminas.md',
  )
}

function isIni(file: string, text: string): boolean {
  if (/\.(ini|json)$/i.test(file)) return /ini$/i.test(file)
  // A comment or a [section]; or no JSON, and somewhere a key and its equals sign.
  if (/^\s*([;#]|\[[ \t]*[A-Za-z_][^\]\n",]*\])/.test(text)) return true
  return !/^\s*[[{]/.test(text) && /^[ \t]*[\w.[\]-]+[ \t]*=/m.test(text)
}

/** Done here, where the message can name the file. */
function checkIni(text: string, name: string): string {
  if (/^\s*[{<]/.test(text))
    throw new Failure(`${name} is not an INI file: it starts with "${text.trim()[0]}".`)
  try {
    parseIni(text)
    return text
  } catch (error) {
    throw error instanceof RouteError ? new Failure(`${name}: ${error.message}`) : error
  }
}

function parseJson(text: string, name: string): object {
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
  if (typeof value !== 'object' || value === null)
    throw new Failure(`${name} holds a single JSON value, not an object of routes.`)
  return value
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
