import { decode } from './encoding.js'

/**
 * A path or host to be matched, as two strings of equal length. Values are cut from `text`, which is decoded.
 * Structure is read from `shape`, where an escaped ASCII character is a `%`, so `%2F` never acts as a slash.
 */
export interface Subject {
  readonly text: string
  readonly shape: string
}

/** A stretch of a subject, with its decoded text. */
export interface Piece {
  readonly start: number
  readonly end: number
  readonly text: string
}

export interface Origin {
  readonly scheme: string
  /** The host name with slashes for dots, so that it is matched as a path is. */
  readonly host: Subject
  readonly hostname: string
  readonly port: string
}

export interface ParsedUrl {
  readonly origin: Origin | undefined
  /** Starts with a slash and has no trailing one; the root is empty. */
  readonly path: Subject
  /** The raw query, without its `?`. */
  readonly query: string
}

const URL_PARTS = /^([a-z][a-z\d+.-]*:\/\/[^/?#]*)?([^?#]*)\??([^#]*)/i

/** Splits a path or absolute URL. Gives `undefined` if the path is longer than `maxLength`. */
export function parseUrl(url: string, maxLength: number, home: Origin | undefined): ParsedUrl | undefined {
  // Searching for the path's end is far quicker than the regex on a huge string.
  if (url.length > maxLength + 300 && !/[?#]/.test(url.slice(0, maxLength + 300))) return undefined
  const [, origin, raw = '', query = ''] = URL_PARTS.exec(url)!
  if (raw.length > maxLength) return undefined
  let end = raw.length
  while (raw[end - 1] === '/') end--
  const path = (end > 0 && raw[0] !== '/' ? '/' : '') + raw.slice(0, end)
  return {
    origin: origin ? parseOrigin(origin) : home,
    path: { text: decode(path), shape: decode(path, hideAscii) },
    query,
  }
}

/** A browser escapes spaces and non-ASCII characters by itself, so only other escapes were meant as such. */
function hideAscii(char: string): string {
  return char > ' ' && char <= '~' ? '%' : char
}

export function parseOrigin(origin: string): Origin | undefined {
  try {
    const { protocol, hostname, port } = new URL(origin)
    const text = hostname.replace(/\.$/, '').replaceAll('.', '/')
    return text ? { scheme: protocol.slice(0, -1), host: { text, shape: text }, hostname, port } : undefined
  } catch {
    return undefined
  }
}

/** Cuts a stretch of a subject at each unescaped `delimiter`. Empty pieces are kept. */
export function split({ text, shape }: Subject, delimiter: string, from = 0, to = shape.length): Piece[] {
  const pieces: Piece[] = []
  const stretch = to < shape.length ? shape.slice(0, to) : shape
  for (let start = from; start <= to;) {
    const found = stretch.indexOf(delimiter, start)
    const end = found < 0 ? to : found
    pieces.push({ start, end, text: text.slice(start, end) })
    start = end + delimiter.length
  }
  return pieces
}

/** The decoded, non-empty segments of a stretch of a subject. */
export function segmentsOf(subject: Subject, from?: number, to?: number): string[] {
  const segments: string[] = []
  for (const { text } of split(subject, '/', from, to)) if (text) segments.push(text)
  return segments
}
