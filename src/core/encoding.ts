/**
 * A run of escaped characters: each a single byte, or a UTF-8 lead byte and exactly its continuation bytes.
 * It leaves out overlong forms, surrogates and what lies beyond Unicode, since decoding those throws, which is slow.
 */
const ESCAPES =
  /(?:%[0-7][\da-f]|(?!%c[01]|%e0%[89]|%ed%[ab]|%f0%8|%f4%[9ab])%(?:[cd][\da-f]|(?:e[\da-f]|f[0-4]%[89ab][\da-f])%[89ab][\da-f])%[89ab][\da-f](?!%[89ab][\da-f])){1,1000}/gi

const NOT_ASCII_ESCAPE = /%(?![0-7][\da-f])/i

/** Most text is like this, and testing for it is quicker than encoding it. */
const NEEDS_NO_ESCAPE = /^[\w.-]*$/

const LONE_SURROGATE = /\p{Cs}/u

/** Decodes every well-formed escape once. A malformed one stays as typed. */
export function decode(text: string): string {
  if (!text.includes('%')) return text
  return NOT_ASCII_ESCAPE.test(text) ? text.replace(ESCAPES, decodeURIComponent) : decodeURIComponent(text)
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
  return LONE_SURROGATE.test(text)
}

/** One UTF-16 unit as the `\u0000` escape of JSON, strings and regexes. */
export function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`
}
