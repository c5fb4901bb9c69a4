const OPEN_TAG = /^\s*(?:#!.*\s+)?<\?(?:php\b|=|\s)/i

/** What may stand ahead of a config: a space, a comment, or a `namespace`, `use` or `declare` statement. */
const PREAMBLE =
  /\s+|(?:\/\/|#).*|\/\*[^]*?\*\/|(?:namespace|use)\s+[\w\\][\w\\\s,{}]*;|declare\s*\([^)]*\)\s*;/iy

const KEY = String.raw`(?:'[^'\n]*'|"[^"\n]*"|[\w\\]+(?:::\w+)?)\s*=>`
const STARTS_WITH_KEY = new RegExp(`^${KEY}`)
const STARTS_WITH_ARRAY = /^(?:array\s*\(|\[)/i
const STARTS_WITH_CODE =
  /^(?:return\s*(?:\[|array\w*\s*\()|array\s*\(|\$\w+\s*=|(?:final\s+)?class\s+\w[\w\s\\,]*\{)/i

function skipPreamble(text: string, start: number): number {
  let end = (PREAMBLE.lastIndex = start)
  while (PREAMBLE.test(text)) end = PREAMBLE.lastIndex
  return end
}

/** Whether a text is PHP, with its `<?php` or without. */
export function looksLikePhp(text: string): boolean {
  if (OPEN_TAG.test(text)) return true
  const start = skipPreamble(text, 0)
  const firstKey = skipPreamble(text, text[start] === '[' ? start + 1 : start)
  return STARTS_WITH_CODE.test(text.slice(start)) || STARTS_WITH_KEY.test(text.slice(firstKey))
}

/** A fragment may be copied with the closing brackets of `routes`, `router` and the config. */
const MAX_SURPLUS_BRACKETS = 3

/**
 * The whole files that a text may stand for, the likeliest first. It may be a pasted part of one, such as
 * `'routes' => [...],`. Each line keeps its number.
 */
export function wholeFilesFor(text: string): string[] {
  const tag = OPEN_TAG.exec(text)?.[0]
  if (!tag && !looksLikePhp(text) && /<\?php/i.test(text)) return [text]
  const start = skipPreamble(text, tag?.length ?? 0)
  const head = `${tag ? '' : '<?php '}${text.slice(0, start)}`
  const body = text.slice(start)
  if (STARTS_WITH_ARRAY.test(body)) return [`${head}return ${withoutEnd(body)}\n;`]
  if (!STARTS_WITH_KEY.test(body)) return [head + body]
  const bodies = [withoutEnd(body)]
  while (bodies.length <= MAX_SURPLUS_BRACKETS && /[\])]$/.test(bodies.at(-1)!))
    bodies.push(withoutEnd(bodies.at(-1)!.slice(0, -1)))
  return bodies.map((each) => `${head}return [${each}\n];`)
}

/** Takes off the `?>`, `;` or `,` that a fragment was copied with. */
function withoutEnd(body: string): string {
  return body.trimEnd().replace(/\?>$/, '').trimEnd().replace(/[;,]$/, '').trimEnd()
}
