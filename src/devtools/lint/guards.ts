import type { Route } from '../../core/table/compile-route.js'
import type { Finding } from './finding.js'

// A guard may sign someone out or call a server, so it is read and never run. What its text does not show is
// left to the router, which warns when the guard returns.

const COMMENT_OR_TEXT =
  /\/\/.*|\/\*[^]*?\*\/|(["'`])(?:\\[^]|(?!\1)[^\\])*\1|(?<=[(,=:!&|?{;>]\s*|return\s+)\/(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\\n])+\//g
const BLOCK_HEAD = /(\b(if|for|await|while|switch|catch)\s*\( *\)|\b(else|try|catch|finally|do)|[:;{}])\s*$/
const COMPARISON = /[=!]==?|(?<![=<>])[<>](?![<>])|\b(instanceof|in)\s/
const QUESTION =
  /(\.(includes|has|some|every|test|startsWith|endsWith)|^Boolean)\( *\)$|\b(is|has)[A-Z]\w*(\( *\))?$/

/** A guard that answers yes or no. Only a throw refuses, so its page is open to everyone. */
export function findBooleanGuard({ name, definition: { guard } }: Route): Finding[] {
  if (typeof guard !== 'function') return []
  const source = Function.prototype.toString
    .call(guard)
    .replace(COMMENT_OR_TEXT, (text) => (/^\/[/*]/.test(text) ? ' ' : '""'))
    // How bundlers call an imported function.
    .replace(/\(0,\s*([\w$.]+)\)/g, '$1')
  if (!resultsOf(source).some(isBoolean)) return []
  return [
    {
      route: name,
      kind: 'boolean-guard',
      message: `its guard returns a boolean, and \`false\` does not keep anyone out`,
      mend: 'Throw `redirect()` or `notFound()` to refuse, and return nothing to allow.',
    },
  ]
}

/** The text with all that is inside brackets blanked, so that a search sees only its outermost level. */
function outline(text: string): string {
  let depth = 0
  return text.replace(/[^]/g, (char) => {
    if (')]}'.includes(char)) depth--
    const shown = depth > 0 ? ' ' : char
    if ('([{'.includes(char)) depth++
    return shown
  })
}

/** The expressions that a function returns. */
function resultsOf(source: string): string[] {
  const arrow = /=>\s*/.exec(outline(source))
  const start = arrow ? arrow.index + arrow[0].length : outline(source).indexOf('{')
  const body = source.slice(start).trim()
  return body.startsWith('{') ? returnedIn(body.slice(1, -1)) : [body]
}

/** What follows each `return` of a block and the blocks within it, but not of the functions within it. */
function returnedIn(block: string): string[] {
  const outer = outline(block)
  const returns = outer.matchAll(/(?<![.\w$])return\b((?:[^;\n]|\n(?=\s*[.?:&|])|(?<=[?:&|=]\s*)\n)*)/dg)
  const inner = [...outer.matchAll(/\{ *\}/g)].filter(({ index }) =>
    BLOCK_HEAD.test(`;${outer.slice(0, index)}`),
  )
  return [
    ...[...returns].map(({ indices }) => block.slice(...indices![1]!)),
    ...inner.flatMap(({ index, 0: { length } }) => returnedIn(block.slice(index + 1, index + length - 1))),
  ]
}

function isBoolean(text: string): boolean {
  const expression = text.trim().replace(/^await\s+/, '')
  const outer = outline(expression)
  if (/^\( *\)$/.test(outer)) return isBoolean(expression.slice(1, -1))
  if (outer.includes('=>')) return false
  const choice = /(?<!\?)\?(?![?.])([^]*?):/d.exec(outer)?.indices![1]
  if (choice) return isBoolean(expression.slice(...choice)) || isBoolean(expression.slice(choice[1] + 1))
  // In `isKnown || refuse()` the last operand does the work.
  const last = /^[^]*(&&|\|\||\?\?|,)/.exec(outer)?.[0].length
  if (last) return isBoolean(expression.slice(last))
  return /^(true$|false$|!)/.test(outer) || COMPARISON.test(outer) || QUESTION.test(outer)
}
