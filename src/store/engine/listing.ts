import type { JsonObject } from '../../lib/json.ts'
import { Store } from './database.ts'
import { ingest } from './ingest.ts'
import type { RecordUpdate } from './next-row.ts'
import { exists, recordsAt, recordsOf } from './records.ts'
import type { RecordRow } from './rows.ts'

/** Whole collections as a PDS has them. A record comes without its value if the device should have that already. */
export interface Listing {
  did: string
  collections: readonly string[]
  rev: string
  records: { uri: string; cid: string; value?: JsonObject }[]
  /** The only addresses at which the device can differ from it, where that is known. */
  only?: ReadonlySet<string>
}

/** A row with no revision is on nobody's word. */
export const isHeld = (row: RecordRow | undefined, cid: string, rev: string): boolean =>
  !!row?.rev && (row.rev > rev || (exists(row) && row.cid === cid))

/** The device's rows that a listing has a say in. */
export const rowsUnder = (store: Store, { did, collections, only }: Omit<Listing, 'rev' | 'records'>) =>
  only ? recordsAt(store, [...only]) : recordsOf(store, did, collections)

/** What the device has and the listing lacks was deleted. False, with nothing stored, if a value is needed after all. */
export function applyListing(store: Store, listing: Listing, now: number): Promise<boolean> {
  const { rev, records, only } = listing
  return store.write(['records'], async () => {
    const rows = new Map((await rowsUnder(store, listing)).map((row) => [row.uri, row]))
    const updates: RecordUpdate[] = []
    for (const { uri, cid, value } of records) {
      if (only && !only.has(uri)) continue
      if (value) updates.push({ uri, rev, record: { cid, value } })
      else if (!isHeld(rows.get(uri), cid, rev)) return false
      rows.delete(uri)
    }
    for (const row of rows.values()) if (!row.deleted) updates.push({ uri: row.uri, rev })
    await ingest(store, updates, 'pds', now)
    return true
  })
}
