// For a list of addresses from elsewhere. The mail is the host's own to send, so nothing of it reaches a server.
import { chunksOf } from '../../lib/chunks.ts'

/** Some mail apps cut a link at about this length. */
const MAX_LINK = 1900
const ADDRESS = /[\p{L}\d.!#$%&'*+/=?^_`{|}~-]+@[\p{L}\d-]+(?:\.[\p{L}\d-]+)+/gu

/** The distinct addresses in pasted text, be it a list, a spreadsheet's column or a mail's header. */
export const addressesIn = (text: string): string[] => [
  ...new Map((text.match(ADDRESS) ?? []).map((found) => [found.toLowerCase(), found.replace(/^'+/, '')])).values(),
]

export interface MailDraft {
  link: string
  count: number
}

/** As few `mailto:` links as hold everyone. They go in Bcc, so that guests do not see each other's addresses. */
export function mailDrafts(addresses: string[], subject: string, body: string): MailDraft[] {
  const start = `mailto:?subject=${encodeURIComponent(subject)}&body=${encodeURIComponent(body.replaceAll('\n', '\r\n'))}&bcc=`
  const escaped = addresses.map((address) => encodeURIComponent(address).replace('%40', '@'))
  return chunksOf(escaped, ({ length }) => length + 1, Math.max(MAX_LINK - start.length, MAX_LINK / 4)).map((some) => ({
    link: start + some.join(','),
    count: some.length,
  }))
}
