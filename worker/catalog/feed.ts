import sql from 'sql-template-tag'
import type { EventCard } from '../../src/domain/event/card.ts'
import type { Person } from '../../src/domain/records/profile.ts'
import { compact } from '../../src/lib/json.ts'
import type { Database } from './database.ts'
import { type PersonColumns, personOf } from './views.ts'

/**
 * A device has seen every entry up to `seq`. It began when the feed ended at `began`, so it never had the events that
 * were removed or over by then.
 */
export type FeedKey = [epoch: string, seq: number, began: number]

export interface Changes {
  reset: boolean
  cards: EventCard[]
  removed: string[]
  people: Person[]
  next: FeedKey
  more: boolean
  labelsVersion?: string
}

interface FeedState {
  epoch: string
  floor: number
  head: number
  labelsVersion: string | null
}

interface Entry extends PersonColumns {
  seq: number
  uri: string
  /** Null if the event is no longer listed. */
  card: string | null
  going: number
  interested: number
}

const cardOf = ({ card, going, interested }: Entry): EventCard =>
  compact({
    ...(JSON.parse(card ?? '{}') as EventCard),
    going: going || undefined,
    interested: interested || undefined,
  })

/** The entries after a key. With no key, or one that this feed cannot continue, it starts from the beginning. */
export async function readChanges(
  db: Database,
  after: FeedKey | undefined,
  limit: number,
  now: number,
): Promise<Changes> {
  const [, seq = 0, began = Number.MAX_SAFE_INTEGER] = after ?? []
  const [[state], rows] = await db.batch<[FeedState, Entry]>([
    sql`
      SELECT epoch, feed_floor AS floor, max(feed_floor, coalesce((SELECT max(seq) FROM feed), 0)) AS head,
        labels_version AS labelsVersion
      FROM state`,
    sql`
      SELECT f.seq, f.uri, e.card, e.going, e.interested, e.did, a.handle, a.profile
      FROM feed f LEFT JOIN events e ON e.uri = f.uri AND e.listed LEFT JOIN accounts a ON a.did = e.did
      WHERE f.seq > ${seq} AND (f.seq > ${began} OR e.ends > ${now})
      ORDER BY f.seq LIMIT ${limit + 1}`,
  ])
  if (!state) throw new Error('The index has no state')
  const { epoch, floor, head } = state
  const reached = Math.max(seq, began)
  if (after && (after[0] !== epoch || reached < floor || reached > head)) return readChanges(db, undefined, limit, now)

  const entries = rows.slice(0, limit)
  // A host's cards compress better side by side.
  const listed = entries.filter(({ card }) => card !== null).toSorted((a, b) => (a.uri < b.uri ? -1 : 1))
  const last = rows.length > limit ? entries.at(-1) : undefined
  return {
    reset: !after,
    cards: listed.map(cardOf),
    removed: entries.filter(({ card }) => card === null).map(({ uri }) => uri),
    people: [...new Map(listed.map((entry) => [entry.did, entry])).values()].map(personOf),
    // Devices that have caught up share one key, and so share cached pages.
    next: last ? [epoch, last.seq, Math.min(began, head)] : [epoch, head, 0],
    more: last !== undefined,
    labelsVersion: state.labelsVersion ?? undefined,
  }
}

/** While a device first reads the feed, a host whom an earlier page has described is given by DID alone. */
export async function withoutRepeats(
  db: Database,
  people: Person[],
  [, seq, began]: FeedKey,
  now: number,
): Promise<Person[]> {
  if (seq >= began) return people
  const described = await db.all<{ did: string }>(sql`
    SELECT value AS did FROM json_each(${JSON.stringify(people.map(({ did }) => did))})
    WHERE EXISTS (
      SELECT 1 FROM feed f CROSS JOIN events e ON e.uri = f.uri
      WHERE f.uri > 'at://' || value || '/' AND f.uri < 'at://' || value || '0'
        AND +f.seq <= ${seq} AND e.listed AND e.ends > ${now})`)
  const dids = new Set(described.map(({ did }) => did))
  return people.map((person) => (dids.has(person.did) ? { did: person.did } : person))
}
