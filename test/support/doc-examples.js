import { readdirSync, readFileSync } from 'node:fs'
import { ROOT } from './compilers.js'

export const PAGES = [
  'README.md',
  ...readdirSync(`${ROOT}docs`)
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]

export const readPage = (page) => readFileSync(ROOT + page, 'utf8')

/** The TypeScript blocks of a page, by file name. A block may name itself in its first line, so that others can import it. */
export function examplesOf(page) {
  const blocks = [...readPage(page).matchAll(/^```(tsx?)\n(.*?)^```/gms)]
  return Object.fromEntries(
    blocks.map(([, ending, code], index) => [
      /^\/\/ (?:src\/)?([\w.-]+\.tsx?)\n/.exec(code)?.[1] ?? `example-${index}.${ending}`,
      code,
    ]),
  )
}

/** Turns each `expression // → value` and `expression // throws CODE` into an assertion. */
export function withAssertions(code) {
  const asserted = code
    .replace(/^(\S.*?)\s+\/\/ → (.*)$/gm, ';assertDoc($1).toEqual($2)')
    .replace(
      /^(\S.*?)\s+\/\/ throws (\w+).*$/gm,
      ";assertDoc(() => $1).toThrow(assertDoc.objectContaining({ code: '$2' }))",
    )
  return asserted === code ? code : `import { expect as assertDoc } from 'vitest'\n${asserted}`
}
