// Finds some guests' rows without reading the rest of a long list.
import { PROOF } from '../../domain/records/nsids.ts'
import { addressOf } from '../../domain/records/uris.ts'
import type { Store } from '../engine/database.ts'
import type { RecordRow } from '../engine/rows.ts'
import { rowsOfGuest } from '../event/event-rows.ts'

export const isHostsProof = ({ did, collection, eventUri = '' }: RecordRow): boolean =>
  collection === PROOF && did === addressOf(eventUri).repo

/** Reading one guest's rows by themselves costs about as much as reading this many among the rest. */
export const LOOK_UP_COST = 8

async function proofsFor(store: Store, eventUri: string, dids: string[]): Promise<RecordRow[]> {
  if (!dids.length) return []
  const most = dids.length * LOOK_UP_COST
  const hosts = await store.records
    .where('[eventUri+did]')
    .equals([eventUri, addressOf(eventUri).repo])
    .limit(most)
    .toArray()
  const lookUp = async () =>
    (await Promise.all(dids.map((recipient) => store.records.where({ recipient }).toArray()))).flat()
  const wanted = new Set(dids)
  return (hosts.length < most ? hosts : await lookUp()).filter(
    (row) => row.eventUri === eventUri && isHostsProof(row) && wanted.has(row.recipient ?? ''),
  )
}

/** Some people's answers and replies to an event, and the decisions on them. */
export async function rowsOfGuests(store: Store, eventUri: string, dids: string[]): Promise<RecordRow[]> {
  const found = [...dids.map((did) => rowsOfGuest(store, eventUri, did)), proofsFor(store, eventUri, dids)]
  return (await Promise.all(found)).flat()
}
