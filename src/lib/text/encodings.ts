/** The bytes as text, or undefined if they are not valid in that encoding or the runtime does not know it. */
export function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: false }).decode(bytes)
  } catch {
    return undefined
  }
}

/** For files that open mostly in ASCII, where UTF-16 shows by its zero bytes even with no byte order mark. */
export function unicodeForm(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be'
  const firstZero = bytes.subarray(0, 64).indexOf(0)
  if (firstZero < 0) return 'utf-8'
  return firstZero % 2 ? 'utf-16le' : 'utf-16be'
}
