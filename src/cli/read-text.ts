import { createReadStream } from 'node:fs'
import { Failure } from './failure.js'

const MAX_BYTES = 10_000_000

const READ_ERRORS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
}

export function nameOf(file: string): string {
  return file === '-' ? 'standard input' : file
}

/** The text of a file, or of standard input for `-`, in UTF-8 or UTF-16 and without a byte-order mark. */
export async function readText(file: string): Promise<string> {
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
  return decodeText(Buffer.concat(chunks), nameOf(file))
}

function decodeText(bytes: Buffer, name: string): string {
  const [first, second] = bytes
  // Without a mark, UTF-16 shows in the zero byte of the first character, which in these formats is ASCII.
  const isLittle = (first === 0xff && second === 0xfe) || second === 0
  const isBig = (first === 0xfe && second === 0xff) || first === 0
  let text: string | undefined
  try {
    text = new TextDecoder(isBig ? 'utf-16be' : isLittle ? 'utf-16le' : 'utf-8', { fatal: true }).decode(
      bytes,
    )
  } catch {
    // Reported below. A legacy code page cannot be told from another, so none is guessed.
  }
  if (text === undefined || text.includes('\0'))
    throw new Failure(`${name} is not text in UTF-8 or UTF-16. Save it as UTF-8.`)
  return text.replace(/^\ufeff+/, '')
}
