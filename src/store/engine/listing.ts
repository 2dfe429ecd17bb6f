import type { JsonObject } from '../../lib/json.ts'
import { Store } from './database.ts'
import { ingest } from './ingest.ts'
import type { RecordUpdate } from './next-row.ts'
import { exists, recordsOf } from './records.ts'
import type { RecordRow } from './rows.ts'

/** Whole collections as a PDS has them. A record comes without its value if the device should have that already. */
export interface Listing {
  did: string
  collections: readonly string[]
  rev: string
  records: { uri: string; cid: string; value?: JsonObject }[]
}

/** A row with no revision is on nobody's word. */
export const isHeld = (row: RecordRow | undefined, cid: string, rev: string): boolean =>
  !!row?.rev && (row.rev > rev || (exists(row) && row.cid === cid))

/** What the device has and the listing lacks was deleted. False, with nothing stored, if a value is needed after all. */
export function applyListing(store: Store, { did, collections, rev, records }: Listing, now: number): Promise<boolean> {
  return store.write(['records'], async () => {
    const rows = new Map((await recordsOf(store, did, collections)).map((row) => [row.uri, row]))
    const updates: RecordUpdate[] = []
    for (const { uri, cid, value } of records) {
      if (value) updates.push({ uri, rev, record: { cid, value } })
      else if (!isHeld(rows.get(uri), cid, rev)) return false
      rows.delete(uri)
    }
    for (const row of rows.values()) if (!row.deleted) updates.push({ uri: row.uri, rev })
    await ingest(store, updates, 'pds', now)
    return true
  })
}
