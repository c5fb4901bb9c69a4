import { decode } from './encoding.js'

/**
 * A path or host to be matched, as two strings of equal length. Values are cut from `text`, which is decoded.
 * Structure is read from `shape`, where an escaped ASCII character is a `%`, so `%2F` never acts as a slash.
 */
export interface Subject {
  readonly text: string
  readonly shape: string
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
  /** Whether a trailing slash was taken off a path other than the root. */
  readonly hadSlash: boolean
  /** The raw query, without its `?`. */
  readonly query: string
}

const ORIGIN = /^[a-z][a-z\d+.-]*:\/\/[^/?#]*/i

/** Where `char` next stands in `text`, or the end of `text`. */
export function indexOrEnd(text: string, char: string, from?: number): number {
  const found = text.indexOf(char, from)
  return found < 0 ? text.length : found
}

/** The most characters that the query and hash may have together. */
export function maxTailLength(maxLength: number): number {
  return Math.max(maxLength, 100_000)
}

/** A browser escapes spaces and non-ASCII characters by itself, so only other escapes were meant as such. */
const MEANT_ESCAPE = /%(?!20|7f)[2-7][\da-f]/gi

/** Splits a path or absolute URL. Gives `undefined` if the path, or the query and hash, are too long. */
export function parseUrl(url: string, maxLength: number, home: Origin | undefined): ParsedUrl | undefined {
  const origin = url[0] === '/' ? undefined : ORIGIN.exec(url)?.[0]
  const start = origin?.length ?? 0
  const hash = indexOrEnd(url, '#')
  let end = Math.min(indexOrEnd(url, '?'), hash)
  if (end - start > maxLength || url.length - end > maxTailLength(maxLength)) return undefined
  const query = url.slice(end + 1, hash)
  while (end > start && url[end - 1] === '/') end--
  const path = (end > start && url[start] !== '/' ? '/' : '') + url.slice(start, end)
  const text = decode(path)
  return {
    origin: origin ? parseOrigin(origin) : home,
    path: { text, shape: text === path ? text : decode(path.replace(MEANT_ESCAPE, '%25')) },
    hadSlash: end > start && url[end] === '/',
    query,
  }
}

/** The subject as a route's values are cut from it: with `plusAsSpace`, each unescaped `+` is a space. */
export function forValues(subject: Subject, plusAsSpace: boolean | undefined): Subject {
  if (!plusAsSpace) return subject
  const { text, shape } = subject
  return { text: text.replace(/\+/g, (plus, at: number) => (shape[at] === plus ? ' ' : plus)), shape }
}

export function parseOrigin(origin: string): Origin | undefined {
  try {
    const { protocol, hostname, port } = new URL(origin)
    const text = hostname.replace(/\.$/, '').replaceAll('.', '/')
    return hostname
      ? { scheme: protocol.slice(0, -1), host: { text, shape: text }, hostname, port }
      : undefined
  } catch {
    return undefined
  }
}

/** The decoded, non-empty segments of a stretch of a subject. */
export function segmentsOf({ text, shape }: Subject, from = 0, to = shape.length): string[] {
  const segments: string[] = []
  for (let start = from; start < to;) {
    const end = Math.min(indexOrEnd(shape, '/', start), to)
    if (end > start) segments.push(text.slice(start, end))
    start = end + 1
  }
  return segments
}
