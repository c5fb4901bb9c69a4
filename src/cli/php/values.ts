/** A value that only running PHP would tell. */
export class Unknown {
  constructor(
    /** The file and line. */
    readonly place: string,
    readonly code: string,
    readonly problem: string,
  ) {}
}

/** An object of a class that one of the files declares, or a route of Zend Framework 1. */
export class Instance {
  constructor(
    readonly className: string,
    /** What it counts as anywhere but in a call of its methods. */
    readonly unknown: Unknown,
    /** A route's config, as `addConfig` would take it. Its methods change it. */
    public route?: PhpArray | Unknown,
  ) {}
}

/** Entries of an array that cannot be listed: one whose key is unknown, or any number from an unknown array. */
export interface Gap {
  readonly unknown: Unknown
  readonly isOneEntry: boolean
}

/** A PHP array. Values may share it, so it is copied before a change unless it `isOwned`. */
export class PhpArray {
  /** PHP takes 7 and '7' for one key, so every key is kept as text. */
  readonly entries = new Map<string, Value>()
  readonly gaps = new Set<Gap>()
  /** Whether nothing has it but the variable or the owned array that it is in. */
  isOwned = false
  #next: bigint | undefined

  get hasIntegerKeys(): boolean {
    return this.#next !== undefined
  }

  /** Without a key, it appends. */
  set(key: string | undefined, value: Value): this {
    key ??= String(this.#next ?? 0n)
    if (isIntegerKey(key) && (this.#next === undefined || BigInt(key) >= this.#next))
      this.#next = BigInt(key) + 1n
    this.entries.set(key, value)
    return this
  }

  /** Takes over the gaps of an array that goes into this one. An unknown array is one gap. */
  addGapsOf(other: PhpArray | Unknown): this {
    if (other instanceof Unknown) this.gaps.add({ unknown: other, isOneEntry: false })
    else for (const gap of other.gaps) this.gaps.add(gap)
    return this
  }
}

/** An integer is a bigint and a float is a number. A string is bytes, as in PHP: one character for each. */
export type Value = string | bigint | number | boolean | null | PhpArray | Instance | Unknown

/** Notes that a value may be in two places from now on. */
export function share(value: Value): Value {
  if (value instanceof PhpArray) value.isOwned = false
  return value
}

/** PHP_INT_MAX on a 64-bit machine. */
export const MAX_INTEGER = 2n ** 63n - 1n

/** Whether PHP takes a key for an integer. */
export function isIntegerKey(key: string): boolean {
  return /^(0|-?[1-9]\d{0,18})$/.test(key) && BigInt.asIntN(64, BigInt(key)) === BigInt(key)
}

/** The PHP string that holds a text in UTF-8. */
export function toBytes(text: string): string {
  return Buffer.from(text).toString('latin1')
}

/** The text in a PHP string. A byte that is not UTF-8 gives U+FFFD. */
export function fromBytes(bytes: string): string {
  return Buffer.from(bytes, 'latin1').toString()
}

/** A value as PHP joins it to a string, if that is certain. */
export function toText(value: Value): string | undefined {
  if (value === null || value === false) return ''
  if (value === true) return '1'
  if (typeof value !== 'number') return typeof value === 'object' ? undefined : String(value)
  if (value === 0) return Object.is(value, -0) ? '-0' : '0'
  // How other floats are written depends on a setting in php.ini.
  const isPlain = Math.abs(value) >= 1e-4 && Math.abs(value) < 1e14 && Number(value.toPrecision(14)) === value
  return isPlain ? String(value) : undefined
}

/** A value as the key of an array, if it can be one. */
export function toKey(value: Value): string | undefined {
  if (typeof value === 'boolean') return value ? '1' : '0'
  if (typeof value !== 'number') return toText(value)
  return Math.abs(value) < 2 ** 63 ? String(BigInt(Math.trunc(value))) : undefined
}
