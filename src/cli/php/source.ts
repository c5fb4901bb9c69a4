import { createRequire } from 'node:module'
import { join } from 'node:path'
import { Failure } from '../failure.js'
import { wholeFilesFor } from './fragment.js'
import type { Node } from './nodes.js'
import { fromBytes, Unknown } from './values.js'

/** A parsed PHP file. */
export interface Source {
  /** What messages call it. */
  readonly name: string
  /** Its real, absolute path. */
  readonly path: string
  /** The code, with one character for each byte. */
  readonly code: string
  readonly statements: readonly Node[]
  readonly tokens: number
}

/** The parser's tree takes hundreds of bytes for each token. This many fit in a heap of 256 MB. */
export const MAX_TOKENS = 300_000

type Engine = new (options: object) => {
  readonly parser: object
  readonly lexer: { readonly yylloc: { readonly first_line: number }; lex(): unknown }
  parseCode(code: string): { children: Node[] }
}

/** The newest PHP, and then PHP 7, where `#[` starts a comment and `match` is a name like any other. */
const DIALECTS = [{ version: '8.5' }, { version: '7.4' }]

const UNBALANCED = 'it ends while a bracket, a quotation mark or a statement is still open'

/** The parser is an optional peer. Run through npx, pathpair may be installed elsewhere than the app's packages. */
function loadEngine(): Engine {
  for (const from of [import.meta.url, join(process.cwd(), 'package.json')]) {
    try {
      return createRequire(from)('php-parser').Engine
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error
    }
  }
  throw new Failure(
    'Reading PHP needs the package php-parser. Install it with:\n  npm install --save-dev php-parser',
  )
}

/** Whether an error says that something is nested too deeply for the stack. */
export function isOverflow(error: unknown): boolean {
  return error instanceof RangeError && /call stack/i.test(error.message)
}

/** Parses a file, or a fragment of one. `maxTokens` is what the files before it have left. */
export function parseSource(name: string, path: string, bytes: string, maxTokens = MAX_TOKENS): Source {
  let failure: Failure | undefined
  const attempts = wholeFilesFor(bytes).flatMap((code) => DIALECTS.map((parser) => ({ code, parser })))
  for (const { code, parser } of attempts) {
    const engine = new (loadEngine())({ parser, ast: { withPositions: true }, lexer: { short_tags: true } })
    // This check refuses a heredoc with an empty line in a file from Windows.
    Object.assign(engine.parser, { check_heredoc_indentation_level() {} })
    let tokens = 0
    const lex = engine.lexer.lex.bind(engine.lexer)
    engine.lexer.lex = () => {
      if (++tokens <= maxTokens) return lex()
      throw new Failure(
        `${name} is too large: over 300,000 words, values and signs of PHP, counting the files read with it. Import only the "router" part of the config.`,
      )
    }
    try {
      // Without the `;`, the parser never ends on a file that is cut off in an attribute.
      return { name, path, code, statements: engine.parseCode(`${code}\n;`).children, tokens }
    } catch (error) {
      if (isOverflow(error) || error instanceof Failure) throw error
      const { message, lineNumber = engine.lexer.yylloc.first_line } = error as Error & {
        lineNumber?: number
      }
      const problem = message.replace(/^Parse Error : (syntax error,? ?)?| \(T_\w+\)| ?on line \d+$/g, '')
      const lastLine = bytes.trimEnd().split(/\r\n?|\n/).length
      failure ??=
        lineNumber > lastLine
          ? syntaxError(name, lastLine, UNBALANCED)
          : syntaxError(name, lineNumber, fromBytes(problem))
    }
  }
  throw failure
}

function syntaxError(name: string, line: number, problem: string): Failure {
  return new Failure(`${name} has a PHP syntax error on line ${line}${problem && `: ${shorten(problem)}`}.`)
}

/** Stops at something that PHP refuses and the parser lets through. */
export function refuseSyntax(source: Source, node: Node, problem: string): never {
  throw syntaxError(source.name, node.loc.start.line, problem)
}

function shorten(text: string): string {
  const line = text.replace(/\s+/g, ' ').trim()
  return line.length > 80 ? `${line.slice(0, 80)}…` : line
}

/** The value of a node that cannot be worked out. `problem` goes on from the node's code, as in "`$x` has no value". */
export function unknownAt(
  source: Source,
  node: Node,
  problem = 'cannot be worked out without running PHP',
): Unknown {
  const { start, end } = node.loc
  const code = source.code.slice(start.offset, Math.min(end.offset, start.offset + 400))
  return new Unknown(`${source.name}:${start.line}`, shorten(fromBytes(code)).replace(/;$/, ''), problem)
}
