// The one place where the Worker works out who has a place.
import { LRUCache } from 'lru-cache'
import { erasedName } from '../../src/domain/admission/desk.ts'
import { type AdmittingEvent, type GuestList, guestListOf } from '../../src/domain/admission/guest-list.ts'
import { readTerms } from '../../src/domain/admission/terms.ts'
import { readCoHosts, roleOf } from '../../src/domain/event/permissions.ts'
import { MINUTE } from '../../src/lib/time/instants.ts'
import { type EventHead, readIndexedGuests, type Scope } from '../catalog/admissions.ts'
import type { Database } from '../catalog/database.ts'
import { candidatesOf, type KnownCandidate } from './candidates.ts'
import { type DeskHead, readAdmissionRows } from './stored-desks.ts'

export interface Databases {
  db: Database
  ledger: Database
}

export interface WorkedList extends GuestList {
  event: AdmittingEvent
  candidates: KnownCandidate[]
  /** Of the last entry at its desk. */
  heardAt: number
  isSettled: boolean
}

const admittingEventOf = ({ uri, record }: Pick<EventHead, 'uri' | 'record'>): AdmittingEvent => ({
  uri,
  hosts: readCoHosts(record?.value),
  terms: record && readTerms(record.value),
})

/** In two calls, however many events there are. */
export async function readLists(
  { db, ledger }: Databases,
  heads: Pick<EventHead, 'uri' | 'record'>[],
  scope: Scope = {},
): Promise<Map<string, WorkedList>> {
  const lists = new Map<string, WorkedList>()
  if (!heads.length) return lists
  const uris = heads.map(({ uri }) => uri)
  const { only } = scope
  const names = only ? [only, ...(await Promise.all(uris.map((uri) => erasedName(uri, only))))] : undefined
  const [guestsOf, rows] = await Promise.all([
    readIndexedGuests(db, uris, scope),
    readAdmissionRows(ledger, uris, names),
  ])
  const rowsByDesk = Map.groupBy(rows, ({ desk }) => desk)
  for (const head of heads) {
    const [event, guests, own] = [admittingEventOf(head), guestsOf(head.uri), rowsByDesk.get(head.uri) ?? []]
    const candidates = await candidatesOf(head.uri, head.record?.value ?? {}, guests, own)
    const heardAt = own.reduce((last, row) => Math.max(last, row.heardAt), 0)
    lists.set(head.uri, { ...guestListOf(event, candidates), event, candidates, heardAt, isSettled: guests.isSettled })
  }
  return lists
}

/** Devices ask every few seconds, and a list reads a row or more for each guest. The versions are pruned, so it expires. */
const kept = new LRUCache<string, { version: string; list: WorkedList }>({
  ttl: 10 * MINUTE,
  maxSize: 60_000,
  sizeCalculation: ({ list }) => list.candidates.length + 10,
})

/**
 * The same, reading only those that have changed. The heads were read first, so no list is older than its version.
 * With no capacity, nobody's place depends on anyone else's, so a `viewer` is given a list of themselves alone. Door
 * staff need everyone's ruling.
 */
export async function currentLists(
  databases: Databases,
  heads: EventHead[],
  deskOf: (desk: string) => DeskHead,
  viewer?: string,
): Promise<Map<string, WorkedList>> {
  const lists = new Map<string, WorkedList>()
  const changed = heads.flatMap((head) => {
    const { uri, record } = head
    const event = admittingEventOf(head)
    const only = event.terms?.capacity === undefined && roleOf(viewer, event) !== 'door' ? viewer : undefined
    const [key, version] = [
      `${uri} ${only}`,
      [head.version, record?.cid, deskOf(uri).epoch, deskOf(uri).heardAt].join(),
    ]
    const held = kept.get(key)
    if (held?.version !== version) return { uri, record, only, key, version }
    lists.set(uri, held.list)
    return []
  })
  for (const [only, alike] of Map.groupBy(changed, (head) => head.only)) {
    const read = await readLists(databases, alike, { only })
    for (const { uri, key, version } of alike) {
      const list = read.get(uri)
      if (!list) continue
      kept.set(key, { version, list })
      lists.set(uri, list)
    }
  }
  return lists
}
