import { compact } from '../../lib/json.ts'
import { EVENT } from '../records/nsids.ts'
import { addressOf, eventUriOf } from '../records/uris.ts'
import type { EventCard } from './card.ts'
import { type JoinedTexts, joinTexts, splitTexts } from './joined-texts.ts'

/** What stands for `endsAt`, and for `uri` where the hosts are listed apart. */
interface Shorthand {
  duration?: number
  host?: number
  rkey?: string
}

/** Cards field by field, with null where a card lacks one. Like values side by side compress about a fifth better. */
export type CardColumns = Partial<Record<keyof EventCard | keyof Shorthand, unknown[] | JoinedTexts>>

const IDENTIFIERS = ['cid', 'cover', 'rkey']

/** Base 32, then words, then the rest. Gzip codes each stretch by its letters, so this order saves a thirtieth. */
const BY_ALPHABET = [...IDENTIFIERS, 'rev', 'name', 'place', 'townNames', 'tags']

/**
 * Cards come out in order of URI, so that a host's are together, and `endsAt` becomes a `duration`, which repeats.
 * Given `hosts`, a URI becomes a position in that list and a record key, so that no DID is sent twice.
 */
export function toColumns(cards: EventCard[], hosts: string[] = []): CardColumns {
  const positions = new Map(hosts.map((did, position) => [did, position]))
  const rows = cards
    .toSorted((a, b) => (a.uri < b.uri ? -1 : 1))
    .map(({ uri, endsAt, ...card }): Record<string, unknown> => {
      const { repo, collection, rkey } = addressOf(uri)
      const address = positions.has(repo) && collection === EVENT ? { host: positions.get(repo), rkey } : { uri }
      return compact({
        ...address,
        ...card,
        duration: endsAt === undefined ? undefined : endsAt - (card.startsAt ?? 0),
      })
    })
  const present = new Set(rows.flatMap((row) => Object.keys(row)))
  const fields = new Set([...BY_ALPHABET.filter((field) => present.has(field)), ...present])
  const columnOf = (field: string) => {
    const values = rows.map((row) => row[field] ?? null)
    return IDENTIFIERS.includes(field) ? joinTexts(values as (string | null)[]) : values
  }
  return Object.fromEntries([...fields].map((field) => [field, columnOf(field)]))
}

export function fromColumns(columns: CardColumns, hosts: string[] = []): EventCard[] {
  const lists = Object.fromEntries(
    Object.entries(columns).map(([field, column]) => [field, Array.isArray(column) ? column : splitTexts(column)]),
  )
  const { duration = [], host = [], rkey = [], ...plain } = lists
  const fields = Object.entries(plain)
  return (plain.cid ?? []).map((_, i) => {
    // Filled in place: a page is a thousand of these, on the screen's thread.
    const card: Record<string, unknown> = {}
    for (const [field, values] of fields) if (values[i] != null) card[field] = values[i]
    const [position, key, length] = [host[i], rkey[i], duration[i]]
    if (typeof position === 'number' && typeof key === 'string') card.uri = eventUriOf(hosts[position] ?? '', key)
    if (typeof length === 'number') card.endsAt = Number(card.startsAt ?? 0) + length
    return card as unknown as EventCard
  })
}
