import { createReadStream } from 'node:fs'
import { pipeline, Readable } from 'node:stream'
import { createGunzip } from 'node:zlib'
import { Failure } from '../failure.js'
import { nameOf } from '../read-text.js'

/** A longer line is counted as unreadable, so that a file with no line ends cannot fill the memory. */
const MAX_LINE = 200_000

/** The request and the status of a line in the common or combined format, whatever fields come before. */
const LOG_LINE = /^[^"]*\] "([^"\\]*(?:\\.[^"\\]*)*)" (\d{3})(?:\s|$)/
/** U+FFFD stands for a byte in another encoding than UTF-8, which cannot be told from the file. */
const READABLE_URL = /^(?:\/|https?:\/\/)[^\ufffd]*$/i

/** Hears what a file holds. */
export interface UrlListener {
  url(url: string, isFromLog: boolean): void
  /** A request that was no GET, or was not answered with success or a redirect. */
  skipped(): void
  unreadable(line: number): void
  /** Called after each piece of the file. */
  progress(): void
}

/** Takes a file's text in pieces. */
interface Parser {
  write(text: string): void
  close(): void
}

/** Streams the URLs of a list, a sitemap or an access log, gzipped or not. `-` is standard input. */
export async function readUrls(file: string, listener: UrlListener): Promise<void> {
  let parser: Parser | undefined
  let start = ''
  for await (const text of readText(file)) {
    if (parser) parser.write(text)
    else if ((start = start.slice(-MAX_LINE) + text).trim()) {
      const isXml = start.trimStart().startsWith('<') && !/^\s*<\d+>/.test(start)
      parser = isXml ? await sitemapParser(nameOf(file), listener) : lineParser(listener)
      parser.write(isXml ? start.trimStart() : start)
    }
    listener.progress()
  }
  parser?.close()
}

async function* readText(file: string): AsyncGenerator<string> {
  try {
    let { head, bytes } = await peek(file === '-' ? process.stdin : createReadStream(file))
    if (head === '1f8b') ({ head, bytes } = await peek(pipeline(bytes, createGunzip(), () => {})))
    const decoder = new TextDecoder(head === 'fffe' ? 'utf-16le' : head === 'feff' ? 'utf-16be' : 'utf-8')
    for await (const chunk of bytes) yield decoder.decode(chunk as Buffer, { stream: true })
    yield decoder.decode()
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException
    const cause = code.startsWith('Z_')
      ? `its gzip data is damaged (${message})`
      : code === 'ENOENT'
        ? 'there is no such file'
        : code === 'EISDIR'
          ? 'it is a folder'
          : message
    throw new Failure(`Cannot read ${nameOf(file)}: ${cause}.`)
  }
}

/** The first two bytes of a stream in hex, and the whole of it. */
async function peek(stream: Readable): Promise<{ head: string; bytes: Readable }> {
  const chunks: AsyncIterableIterator<Buffer> = stream[Symbol.asyncIterator]()
  let first = Buffer.alloc(0)
  while (first.length < 2) {
    const { done, value } = await chunks.next()
    if (done) break
    first = Buffer.concat([first, value])
  }
  async function* whole(): AsyncGenerator<Buffer> {
    yield first
    yield* chunks
  }
  return { head: first.toString('hex', 0, 2), bytes: Readable.from(whole()) }
}

function lineParser(listener: UrlListener): Parser {
  let rest = ''
  let number = 0
  let isLog = false

  function read(raw: string): void {
    number++
    if (raw.length > MAX_LINE) return listener.unreadable(number)
    const line = raw.trim()
    if (!line || line[0] === '#') return
    const [, request, status] = LOG_LINE.exec(line) ?? []
    if (status) {
      isLog = true
      const url = /^GET (.+?)(?: HTTP\/[\d.]+)?$/.exec(request!)?.[1]
      if (!url || !/^[23]/.test(status)) listener.skipped()
      else if (READABLE_URL.test(url)) listener.url(unescapeLog(url), true)
      else listener.unreadable(number)
    } else if (!isLog && READABLE_URL.test(line) && !/\t| HTTP\/\d|" /.test(line)) listener.url(line, false)
    // The end of a log line that was cut in two may start with a slash too.
    else listener.unreadable(number)
  }

  return {
    write(text) {
      // A carriage return at the very end waits for the line feed that may follow it.
      const lines = (rest + text).split(/\r\n|\n|\r(?!$)/)
      rest = lines.pop()!.slice(-MAX_LINE - 1)
      for (const line of lines) read(line)
    },
    close: () => read(rest),
  }
}

/** Servers log a byte that is no plain ASCII as `\xHH`, and put a backslash before a quote or a backslash. */
function unescapeLog(url: string): string {
  return url.replace(/\\(?:x([\da-f]{2})|(["\\]))/gi, (_, hex?: string, char?: string) => char ?? `%${hex}`)
}

async function sitemapParser(name: string, listener: UrlListener): Promise<Parser> {
  const { SaxesParser } = await import('saxes')
  const parser = new SaxesParser()
  /** The open elements, without their prefixes. */
  const open: string[] = []
  let text = ''
  const isInLoc = (): boolean => open.length === 3 && open[1] === 'url' && open[2] === 'loc'
  const found = (url: string): void =>
    READABLE_URL.test(url) ? listener.url(url, false) : listener.unreadable(parser.line)

  parser.on('opentag', ({ name: tag, attributes }) => {
    open.push(tag.slice(tag.indexOf(':') + 1))
    if (open[0] === 'sitemapindex')
      throw new Failure(
        `${name} is an index of sitemaps, and pathpair makes no request. Download the sitemaps that it lists, and give each with --urls.`,
      )
    if (open[0] !== 'urlset')
      throw new Failure(`${name} is no sitemap: it starts with <${tag}>, and not with <urlset>.`)
    if (isInLoc()) text = ''
    // The same page in another language.
    if (open.length === 3 && open[2] === 'link' && attributes.hreflang && attributes.href)
      found(attributes.href.trim())
  })
  for (const event of ['text', 'cdata'] as const)
    parser.on(event, (piece) => void (isInLoc() && (text += piece)))
  parser.on('closetag', () => {
    if (isInLoc()) found(text.trim())
    open.pop()
  })
  parser.on('error', ({ message }) => {
    // What follows a colon is quoted from the file, and may be a query value.
    const problem = message.split(': ')[1]!.replace(/\.$/, '')
    throw new Failure(
      `${name} is not well-formed XML, on line ${parser.line}: ${problem}. Is it cut short, or has it a "&" that is not written "&amp;"?`,
    )
  })
  return parser
}
