import { textOf } from '../json.ts'

const BARE_HOST = /^[\p{L}\d][\p{L}\d-]*(\.[\p{L}\d-]+)*\.\p{L}{2,}(:\d+)?([/?#]\S*)?$/u
const SAFE_PROTOCOLS = new Set(['https:', 'http:', 'mailto:'])

/** A link that is safe to follow: http(s) or mailto. A bare host gains https. Anything else is undefined. */
export function safeLink(value: unknown): string | undefined {
  const text = textOf(value)
  if (!text) return undefined
  try {
    const url = new URL(BARE_HOST.test(text) ? `https://${text}` : text)
    return SAFE_PROTOCOLS.has(url.protocol) ? url.href : undefined
  } catch {
    return undefined
  }
}

/** What to call a link that has no name. */
export function linkLabel(link: string): string {
  const { protocol, hostname, pathname } = new URL(link)
  return protocol === 'mailto:' ? pathname : hostname.replace(/^www\./, '')
}
