import { unicodeEscape } from '../core/encoding.js'

/** A reason to stop that the user can act on. It is printed without a stack trace. */
export class Failure extends Error {}

/** Text from a config or a URL must not reach a terminal as control codes. */
export function printable(text: string): string {
  return text.replace(/(?!\n)[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, unicodeEscape)
}

/** The same for text that must not start a line of its own either. */
export function printableLine(text: string): string {
  return printable(text).replaceAll('\n', unicodeEscape)
}
