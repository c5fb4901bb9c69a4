/** Params by name, when their types are not known. */
export type Params = Record<string, unknown>

export const NOTHING: readonly never[] = []

/** A null-prototype object, so that `__proto__` and `constructor` are names like any other. */
export function record<T = unknown>(
  ...sources: (Readonly<Record<string, T>> | undefined)[]
): Record<string, T> {
  return Object.assign(Object.create(null), ...sources)
}

/** The entries of `source` that pass `keep`, as a null-prototype object. */
export function pick(source: Params, keep: (name: string, value: unknown) => unknown): Params {
  const picked = record()
  for (const name of Object.keys(source)) if (keep(name, source[name])) picked[name] = source[name]
  return picked
}

export function isObject(value: unknown): value is Params {
  return typeof value === 'object' && value !== null
}

/** Whether a value is its own text in a URL, with no codec. */
export function isScalar(value: unknown): value is string | number | boolean | bigint {
  const type = typeof value
  return type === 'string' || type === 'number' || type === 'boolean' || type === 'bigint'
}

export function isAbsent(value: unknown): boolean {
  return value == null || value === '' || (Array.isArray(value) && value.length === 0)
}

/** Appends an item to the list under `key`, starting one if there is none. */
export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item])
}
