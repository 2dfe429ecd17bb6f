export async function cacheBytes(name: string): Promise<number> {
  const cache = await caches.open(name)
  let bytes = 0
  // One at a time, since a saved area has thousands of entries.
  for (const key of await cache.keys()) bytes += (await (await cache.match(key))?.blob())?.size ?? 0
  return bytes
}
