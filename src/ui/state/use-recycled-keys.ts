import { useState } from 'react'

/** Gives each ID the key that it had before, or else one that has come free. */
export function recycleKeys(before: Map<string, number>, ids: string[]): Map<string, number> {
  const staying = new Set(ids)
  const free = [...before].flatMap(([id, key]) => (staying.has(id) ? [] : key))
  let highest = Math.max(-1, ...before.values())
  return new Map(ids.map((id) => [id, before.get(id) ?? free.shift() ?? ++highest]))
}

/** React keys for a list whose items are often replaced: refilling a row is much quicker than making one. */
export function useRecycledKeys(ids: string[]): Map<string, number> {
  const [keys, setKeys] = useState(() => recycleKeys(new Map(), ids))
  if (ids.every((id) => keys.has(id))) return keys
  const next = recycleKeys(keys, ids)
  setKeys(next)
  return next
}
