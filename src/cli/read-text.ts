import { isUtf8 } from 'node:buffer'
import { createReadStream } from 'node:fs'
import { Failure } from './failure.js'

/** The most that is read for one config. */
export const MAX_BYTES = 10_000_000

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
    throw new Failure(
      `${nameOf(file)} is too large: over 10 MB. Export only the "router" part of the config.`,
    )
  return Buffer.concat(chunks)
}

/** The refusal of a file in another encoding. A legacy code page cannot be told from another, so none is guessed. */
export function notText(name: string): Failure {
  return new Failure(`${name} is not text in UTF-8 or UTF-16. Save it as UTF-8.`)
}

/** Without a mark, UTF-16 shows in the zero byte of the first character, which in these formats is ASCII. */
function encodingOf([first, second]: Buffer): string {
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be'
  return (first === 0xff && second === 0xfe) || second === 0 ? 'utf-16le' : 'utf-8'
}

/** The text in UTF-8 or UTF-16, without a byte-order mark. Unless it `isExact`, U+FFFD stands for what is neither. */
export function decodeText(bytes: Buffer, name: string): { text: string; isExact: boolean } {
  const encoding = encodingOf(bytes)
  const text = new TextDecoder(encoding).decode(bytes).replace(/^\ufeff+/, '')
  if (text.includes('\0')) throw notText(name)
  return { text, isExact: encoding === 'utf-8' ? isUtf8(bytes) : !text.includes('\ufffd') }
}

/** A file as PHP sees it, with one character for each byte. So a comment may be in any code page. */
export function toPhpBytes(bytes: Buffer, name: string): string {
  const utf8 = encodingOf(bytes) === 'utf-8' ? bytes : Buffer.from(decodeText(bytes, name).text)
  return utf8.toString('latin1').replace(/^(\xef\xbb\xbf)+/, '')
}
