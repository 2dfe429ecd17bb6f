// The one place where the Worker works out who has a place.
import { LRUCache } from 'lru-cache'
import { type AdmittingEvent, type GuestList, guestListOf } from '../../src/domain/admission/guest-list.ts'
import { readTerms } from '../../src/domain/admission/terms.ts'
import { readCoHosts } from '../../src/domain/event/permissions.ts'
import { MINUTE } from '../../src/lib/time/instants.ts'
import { type EventHead, readIndexedGuests } from '../catalog/admissions.ts'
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

export const admittingEventOf = ({ uri, record }: Pick<EventHead, 'uri' | 'record'>): AdmittingEvent => ({
  uri,
  hosts: readCoHosts(record?.value),
  terms: record && readTerms(record.value),
})

/** In two calls, however many events there are. */
export async function readLists(
  { db, ledger }: Databases,
  heads: Pick<EventHead, 'uri' | 'record'>[],
  { checksSettled = false } = {},
): Promise<Map<string, WorkedList>> {
  const lists = new Map<string, WorkedList>()
  if (!heads.length) return lists
  const uris = heads.map(({ uri }) => uri)
  const [guestsOf, rows] = await Promise.all([
    readIndexedGuests(db, uris, checksSettled),
    readAdmissionRows(ledger, uris),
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

/** The same, reading only those that have changed. The heads were read first, so no list is older than its version. */
export async function currentLists(
  databases: Databases,
  heads: EventHead[],
  deskOf: (desk: string) => DeskHead,
): Promise<Map<string, WorkedList>> {
  const versionOf = ({ uri, record, version }: EventHead) =>
    [version, record?.cid, deskOf(uri).epoch, deskOf(uri).heardAt].join(' ')
  const lists = new Map<string, WorkedList>()
  for (const head of heads) {
    const held = kept.get(head.uri)
    if (held?.version === versionOf(head)) lists.set(head.uri, held.list)
  }
  const changed = heads.filter(({ uri }) => !lists.has(uri))
  const read = await readLists(databases, changed)
  for (const head of changed) {
    const list = read.get(head.uri)
    if (list) kept.set(head.uri, { version: versionOf(head), list })
  }
  return new Map([...lists, ...read])
}
