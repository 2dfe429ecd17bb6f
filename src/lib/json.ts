export type JsonObject = Record<string, unknown>

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** The value if it is an object, else an empty one, so that untrusted data can be walked without checks. */
export const objectOf = (value: unknown): JsonObject => (isObject(value) ? value : {})

export const arrayOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [])

export const objectsOf = (value: unknown): JsonObject[] => arrayOf(value).filter(isObject)

/** Trimmed text cut to `max` UTF-16 units, or undefined for a blank or anything else. */
export function textOf(value: unknown, max = 2048): string | undefined {
  if (typeof value !== 'string') return undefined
  const text = value.trim()
  if (text.length <= max) return text || undefined
  return text.slice(0, max).replace(/[\uD800-\uDBFF]$/, '')
}

/** A copy without the keys whose value is null or undefined. */
export function compact<T extends object>(object: T): T {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value != null)) as T
}

/** Deep equality that ignores key order and treats null as absent, as the PDS reorders keys. */
export function sameJson(a: unknown, b: unknown): boolean {
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, i) => sameJson(item, b[i]))
  if (isObject(a) && isObject(b)) return Object.keys({ ...a, ...b }).every((key) => sameJson(a[key], b[key]))
  return (a ?? null) === (b ?? null)
}

/** JSON can be nested deeply enough to overflow the stack of whatever walks it. */
export function isDeeperThan(depth: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false
  return depth === 0 || Object.values(value).some((inner) => isDeeperThan(depth - 1, inner))
}

/** JSON to go inside a script element, where entities are not decoded and only "<" can end it. */
export const scriptJson = (value: unknown): string => JSON.stringify(value).replaceAll('<', '\\u003c')
