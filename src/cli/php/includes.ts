import { readFileSync, realpathSync, statSync } from 'node:fs'
import { dirname, relative, resolve } from 'node:path'
import { Failure } from '../failure.js'
import { MAX_BYTES, toPhpBytes } from '../read-text.js'
import { MAX_TOKENS, parseSource, type Source } from './source.js'

const MAX_FILES = 1000
const MAX_DEPTH = 32

/** The files that one config includes. */
export interface Includes {
  /** The file that `include` finds from the one in `from`, or else why it is not read. */
  find(target: string, from: Source): Source | string
  /** Whether a file has been entered, which `include_once` asks. */
  hasEntered(source: Source): boolean
  /** Calls `work` with the file counted as open. `place` is the file and line that includes it. */
  enter<T>(source: Source, place: string, work: () => T): T
}

/** The includes of `main`, which is open from the start. */
export function createIncludes(main: Source): Includes {
  const sources = new Map([[main.path, main]])
  const entered = new Set([main])
  const open = [main]
  let bytes = main.code.length
  let tokens = main.tokens

  function read(path: string): Source {
    const name = relative('.', path)
    bytes += statSync(path).size
    if (bytes > MAX_BYTES)
      throw new Failure(`${main.name} is too large: over 2 MB with ${name}, which it includes.`)
    if (sources.size > MAX_FILES) throw new Failure(`${main.name} includes more than ${MAX_FILES} files.`)
    const source = parseSource(name, path, toPhpBytes(readFileSync(path), name), MAX_TOKENS - tokens)
    tokens += source.tokens
    sources.set(path, source)
    return source
  }

  return {
    find(target, from) {
      if (/^\w{2,}:\/\//.test(target) || !/\.(php|inc)(\.dist)?$/i.test(target))
        return 'names no local PHP file'
      const path = locate(target, from)
      try {
        return path ? (sources.get(path) ?? read(path)) : 'names a file that is not there'
      } catch (error) {
        if ((error as NodeJS.ErrnoException).syscall) return 'names a file that cannot be read'
        throw error
      }
    },
    hasEntered: (source) => entered.has(source),
    enter(source, place, work) {
      if (open.includes(source)) {
        const cycle = [...open.slice(open.indexOf(source)), source].map(({ name }) => name).join(' → ')
        throw new Failure(`${place}: the files include each other in a cycle: ${cycle}.`)
      }
      if (open.length > MAX_DEPTH)
        throw new Failure(`${place}: includes are nested deeper than ${MAX_DEPTH} levels.`)
      entered.add(source)
      open.push(source)
      const result = work()
      open.pop()
      return result
    },
  }
}

/** PHP looks in the working folder and then, unless the path starts with a dot, beside the file that asks. */
function locate(target: string, from: Source): string | undefined {
  for (const folder of /^\.\.?[\\/]/.test(target) ? ['.'] : ['.', dirname(from.path)]) {
    try {
      // A config that was written on Windows may have its separator.
      const path = realpathSync(resolve(folder, target.replaceAll('\\', '/')))
      // Reading a pipe or a device might never end.
      if (statSync(path).isFile()) return path
    } catch {
      // Not there.
    }
  }
  return undefined
}
