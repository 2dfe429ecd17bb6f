/** FNV-1a, for spreading and picking; never for security. */
export function hashOf(text: string): number {
  let hash = 0x811c9dc5
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193)
  // The low bits of FNV mix poorly, and callers take remainders.
  return (hash ^ (hash >>> 16)) >>> 0
}

/** 64-bit FNV-1a over UTF-16 units, in hex, for telling many things apart. Stored in records, so it cannot change. */
export function wideHashOf(text: string): string {
  let [high, low] = [0xcbf29ce4, 0x84222325]
  // In halves, as BigInt is many times slower. The prime is 2 ** 40 + 0x1b3.
  for (let i = 0; i < text.length; i++) {
    const mixed = (low ^ text.charCodeAt(i)) >>> 0
    const product = mixed * 0x1b3
    high = (Math.imul(high, 0x1b3) + Math.floor(product / 2 ** 32) + (mixed << 8)) >>> 0
    low = product >>> 0
  }
  return high.toString(16).padStart(8, '0') + low.toString(16).padStart(8, '0')
}
