import { readFileSync } from 'node:fs'
import { parseArgs } from 'node:util'
import { RouteError } from '../core/errors.js'
import { keepFullMessages } from '../core/messages/message.js'
import { explainCommand, lintCommand, routesCommand, type Flags, type Outcome } from './commands.js'
import { Failure, printable } from './failure.js'
import { importCommand } from './import.js'
import { checkCommand, lockCommand } from './lock/commands.js'

const HELP = `Usage: pathpair COMMAND [options]

  import [FILE...]     Print Zend or Laminas route configs (PHP, JSON or INI) as a TypeScript module.
                       Several are merged in the order given, as Laminas merges its modules'.
                       What was skipped, and overlapping routes, go to standard error.
                       PHP is read and never run. That needs the package php-parser.
  routes [FILE]        List the routes with their whole patterns.
  explain URL [FILE]   Say why a URL matches the route it does, or none.
  lint [FILE]          List likely mistakes in the routes.
  lock [FILE]          Add sample URLs of each route to pathpair.lock, in the working folder.
  check [FILE]         Fail if a URL in pathpair.lock no longer opens its page.

FILE may be - for standard input, which is also what import reads without one. The other commands take a
JSON table, a Zend or Laminas config, or a JavaScript or TypeScript module, which they run. Without a FILE
they look for src/routes.tsx and the like.

Options for a Zend or Laminas config:
  --type CLASS=TYPE    Convert a route class of the app's own as the standard type that it extends,
                       such as --type 'App\\Router\\Slug=Segment'. May be repeated.
  --tidy               Write hrefs in pathpair's own form, once the old server is gone.
                       Every old URL still opens.

Option of import:
  --external           Mark every route as a page that the old server still serves.

Option of lock:
  --forget NAME        Let the URLs of this route go. May be repeated.

Option of check:
  --urls FILE          Check real URLs instead: a list, a sitemap or an access log, gzipped or not.
                       Needs no lock, and makes no request. May be repeated.

Options of every command but import:
  --json               Print JSON.
  --export NAME        The module's export that holds the table (default: routes, or the default export).
  --basename PATH      The path that the app is served under.
  --origin URL         Where the app runs, for routes with a host or scheme.
  --case-sensitive     Match literals in their own letter case only.

  -h, --help           Print this.
  -v, --version        Print the version.

Exit codes: 0 done; 1 lint has findings, a URL does not hold, or import left out a page; 2 bad usage or input.`

const OPTIONS = {
  json: { type: 'boolean' },
  type: { type: 'string', multiple: true },
  tidy: { type: 'boolean' },
  external: { type: 'boolean' },
  forget: { type: 'string', multiple: true },
  urls: { type: 'string', multiple: true },
  export: { type: 'string' },
  basename: { type: 'string' },
  origin: { type: 'string' },
  'case-sensitive': { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const

const TABLE_OPTIONS = ['type', 'tidy', 'json', 'export', 'basename', 'origin', 'case-sensitive']

const OPTIONS_OF = new Map([
  ['import', ['type', 'tidy', 'external']],
  ['routes', TABLE_OPTIONS],
  ['explain', TABLE_OPTIONS],
  ['lint', TABLE_OPTIONS],
  ['lock', [...TABLE_OPTIONS, 'forget']],
  ['check', [...TABLE_OPTIONS, 'urls']],
])

/** Runs the command, and gives its exit code. */
export async function main(args: string[]): Promise<number> {
  keepFullMessages()
  try {
    const { output, notes = [], code = 0 } = await dispatch(args)
    if (output) process.stdout.write(`${printable(output)}\n`)
    for (const note of notes) process.stderr.write(`${printable(note)}\n`)
    return code
  } catch (error) {
    if (!(error instanceof Failure || error instanceof RouteError)) throw error
    process.stderr.write(`pathpair: ${printable(error.message)}\n`)
    return 2
  }
}

function misuse(problem: string): never {
  throw new Failure(`${problem}. See pathpair --help.`)
}

function parse(args: string[]): {
  values: Flags & {
    type?: string[]
    external?: boolean
    forget?: string[]
    urls?: string[]
    help?: boolean
    version?: boolean
  }
  positionals: string[]
} {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true })
  } catch (error) {
    return misuse((error as Error).message.split('. ')[0]!)
  }
}

function readTypes(pairs: readonly string[]): Record<string, string> {
  return Object.fromEntries(
    pairs.map((pair) => {
      const [, name, type] = /^\s*([^=\s][^=]*?)\s*=\s*(\S+)\s*$/.exec(pair) ?? []
      return name && type ? [name, type] : misuse(`--type takes CLASS=TYPE, and was given "${pair}"`)
    }),
  )
}

async function dispatch(args: string[]): Promise<Outcome> {
  const { values, positionals } = parse(args)
  const flags = { ...values, types: readTypes(values.type ?? []) }
  const [command, ...operands] = positionals
  if (flags.help) return { output: HELP }
  if (flags.version)
    return {
      output: JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')).version,
    }
  if (command === undefined) return { output: '', notes: [HELP], code: 2 }

  const known = OPTIONS_OF.get(command) ?? misuse(`Unknown command "${command}"`)
  for (const flag of Object.keys(values))
    if (!known.includes(flag)) misuse(`${command} has no option --${flag}`)
  const url = command === 'explain' ? (operands.shift() ?? misuse('explain needs a URL')) : ''
  const [file, extra] = operands
  if (extra !== undefined && command !== 'import') misuse(`Unexpected argument "${extra}"`)
  switch (command) {
    case 'import':
      if (file === undefined && process.stdin.isTTY) misuse('import needs a file')
      return importCommand(file === undefined ? ['-'] : operands, flags)
    case 'routes':
      return routesCommand(file, flags)
    case 'explain':
      return explainCommand(url, file, flags)
    case 'lint':
      return lintCommand(file, flags)
    case 'lock':
      return lockCommand(file, flags)
    default:
      if (file === '-' && flags.urls?.includes('-'))
        misuse('Standard input cannot be both the table and the URLs')
      return checkCommand(file, flags)
  }
}
