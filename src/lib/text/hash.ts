/** FNV-1a, for spreading and picking; never for security. */
export function hashOf(text: string): number {
  let hash = 0x811c9dc5
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193)
  // The low bits of FNV mix poorly, and callers take remainders.
  return (hash ^ (hash >>> 16)) >>> 0
}

/** 64-bit FNV-1a over UTF-16 units, in hex, for telling many things apart. Stored in records, so it cannot change. */
export function wideHashOf(text: string): string {
  let hash = 0xcbf29ce484222325n
  for (let i = 0; i < text.length; i++) hash = BigInt.asUintN(64, (hash ^ BigInt(text.charCodeAt(i))) * 0x100000001b3n)
  return hash.toString(16).padStart(16, '0')
}
