// What the app uses and iOS 16.4 lacks, as far as the app uses it. The page and each worker run this before all else.
// core-js's versions would not fit in the launch script, and it has no `AbortSignal.any`.
// tools/check/browsers/accepted.ts lists them.
/* oxlint-disable typescript/unbound-method -- `??=` reads a method only to see whether it is there. */

// Dexie lends this to its own kind of promise, so it must construct `this`.
Promise.withResolvers ??= function <T>(this: PromiseConstructor) {
  const parts = {} as PromiseWithResolvers<T>
  parts.promise = new this<T>((resolve, reject) => Object.assign(parts, { resolve, reject }))
  return parts
}

Map.groupBy ??= <Key, Item>(items: Iterable<Item>, keyOf: (item: Item, index: number) => Key) => {
  const groups = new Map<Key, Item[]>()
  let index = 0
  for (const item of items) {
    const key = keyOf(item, index++)
    if (!groups.get(key)?.push(item)) groups.set(key, [item])
  }
  return groups
}

Object.groupBy ??= (items, keyOf) =>
  Object.setPrototypeOf(Object.fromEntries(Map.groupBy(items, keyOf)), null) as object

AbortSignal.any ??= (signals) => {
  const first = new AbortController()
  for (const signal of signals) {
    if (signal.aborted) first.abort(signal.reason)
    signal.addEventListener('abort', () => first.abort(signal.reason), { signal: first.signal })
  }
  return first.signal
}

URL.canParse ??= (url, base) => {
  try {
    return !!new URL(url, base)
  } catch {
    return false
  }
}

if (new URLSearchParams().size === undefined) {
  Object.defineProperty(URLSearchParams.prototype, 'size', {
    configurable: true,
    get(this: URLSearchParams) {
      return [...this].length
    },
  })
}
