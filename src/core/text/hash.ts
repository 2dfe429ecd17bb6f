/** FNV-1a, for spreading and picking; never for security. */
export function hashOf(text: string): number {
  let hash = 0x811c9dc5
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193)
  // The low bits of FNV mix poorly, and callers take remainders.
  return (hash ^ (hash >>> 16)) >>> 0
}
