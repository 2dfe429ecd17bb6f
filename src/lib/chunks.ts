/** The items in order, in as few chunks as keep within `maxSize` and `maxCount`. A larger item has a chunk to itself. */
export function chunksOf<T>(items: readonly T[], sizeOf: (item: T) => number, maxSize: number, maxCount = Infinity) {
  const chunks: T[][] = []
  let room = -1
  for (const item of items) {
    const size = sizeOf(item)
    if (size > room || chunks.at(-1)?.length === maxCount) {
      chunks.push([])
      room = maxSize
    }
    chunks.at(-1)?.push(item)
    room -= size
  }
  return chunks
}
