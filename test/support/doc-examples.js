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

/**
 * The numbered steps of a tutorial, each with its `title`, its shell `commands`, and its `files` by their paths.
 * Any block that is not commands must give its path in a comment on its first line.
 */
export function stepsOf(page) {
  const steps = readPage(page).matchAll(/^## \d+\. ([^\n]*)(.*?)(?=^## )/gms)
  return [...steps].map(([, title, text]) => {
    const step = { title, commands: [], files: {} }
    for (const [, language, code] of text.matchAll(/^```(\w*)\n(.*?)^```/gms)) {
      const path = /^(?:\/\/|\/\*|#) ([\w./-]+)(?: \*\/)?\n/.exec(code)?.[1]
      if (language === 'sh') step.commands.push(...code.trim().split('\n'))
      else if (path) step.files[path] = code
      else throw new Error(`A block under "${title}" does not say which file it is.`)
    }
    return step
  })
}
