/** One escaped character: a single byte, or a UTF-8 lead byte and what follows it. */
const ESCAPE = /%[0-7][\da-f]|%[c-f][\da-f](?:%[89ab][\da-f])+/gi

/** Most text is like this, and testing for it is quicker than encoding it. */
const NEEDS_NO_ESCAPE = /^[\w.-]*$/

/** Decodes every well-formed escape once, passing each through `map`. A malformed one stays as typed. */
export function decode(text: string, map = (char: string): string => char): string {
  if (!text.includes('%')) return text
  return text.replace(ESCAPE, (escape) => {
    try {
      return map(decodeURIComponent(escape))
    } catch {
      return escape
    }
  })
}

/** Encodes a value as `encodeURIComponent` or another `escape` does, and also the `delimiters` that it would leave. */
export function encode(
  text: string,
  delimiters?: string,
  escape: (text: string) => string = encodeURIComponent,
): string {
  const encoded = NEEDS_NO_ESCAPE.test(text) ? text : escape(text)
  if (!delimiters) return encoded
  return encoded.replace(/%..|./g, (piece) =>
    piece.length === 1 && delimiters.includes(piece)
      ? `%${piece.charCodeAt(0).toString(16).toUpperCase()}`
      : piece,
  )
}

/** Encodes the text of a pattern, leaving the punctuation that a path segment may hold. */
export function encodeLiteral(text: string): string {
  return NEEDS_NO_ESCAPE.test(text) ? text : encodeURI(text).replace(/[/?#]/g, encodeURIComponent)
}

/** A lone surrogate has no UTF-8 form, so no URL can hold it. */
export function hasLoneSurrogate(text: string): boolean {
  return /\p{Cs}/u.test(text)
}

/** One UTF-16 unit as the `\u0000` escape of JSON, strings and regexes. */
export function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`
}
