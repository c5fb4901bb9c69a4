import { isUtf8 } from 'node:buffer'
import { createReadStream } from 'node:fs'
import { Failure } from './failure.js'

/** The most that is read for one config. Any file of this size can be converted in a heap of 256 MB. */
export const MAX_BYTES = 2_000_000

const READ_ERRORS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
}

/** What messages call a file. */
export function nameOf(file: string): string {
  return file === '-' ? 'standard input' : file
}

/** The content of a file, or of standard input for `-`. */
export async function readBytes(file: string): Promise<Buffer> {
  const chunks: Buffer[] = []
  let size = 0
  try {
    for await (const chunk of file === '-' ? process.stdin : createReadStream(file)) {
      size += (chunk as Buffer).length
      if (size > MAX_BYTES) break
      chunks.push(chunk as Buffer)
    }
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException
    throw new Failure(`Cannot read ${nameOf(file)}: ${READ_ERRORS[code] ?? message}.`)
  }
  if (size > MAX_BYTES)
    throw new Failure(`${nameOf(file)} is too large: over 2 MB. Export only the "router" part of the config.`)
  return Buffer.concat(chunks)
}

/** The refusal of a file in another encoding. A legacy code page cannot be told from another, so none is guessed. */
export function notText(name: string): Failure {
  return new Failure(`${name} is not text in UTF-8 or UTF-16 with a byte-order mark. Save it as UTF-8.`)
}

const MARKS: Record<string, string> = { fffe: 'utf-16le', feff: 'utf-16be' }

/** The encoding that a file's byte-order mark names. Nothing is guessed: a file without one is UTF-8. */
const encodingOf = (bytes: Buffer): string => MARKS[bytes.toString('hex', 0, 2)] ?? 'utf-8'

/** The text, without its byte-order mark. Unless it `isExact`, U+FFFD stands for bytes that could not be read. */
export function decodeText(bytes: Buffer, name: string): { text: string; isExact: boolean } {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes)
  if (text.includes('\0')) throw notText(name)
  return { text, isExact: isUtf8(bytes) || !text.includes('\ufffd') }
}

/** A file as PHP sees it, with one character for each byte. So a comment may be in any code page. */
export function toPhpBytes(bytes: Buffer, name: string): string {
  const utf8 = encodingOf(bytes) === 'utf-8' ? bytes : Buffer.from(decodeText(bytes, name).text)
  return utf8.toString('latin1').replace(/^\xef\xbb\xbf/, '')
}
