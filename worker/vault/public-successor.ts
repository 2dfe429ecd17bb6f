import { getLatestRev, listRecordsPage } from '../../src/atproto/repo/repo.ts'
import { RSVP } from '../../src/domain/records/nsids.ts'
import { DatabaseError } from '../catalog/database.ts'
import { storeRecords } from '../catalog/records.ts'
import { type Context, identityOf } from '../context.ts'
import { admit } from '../ingest/admit.ts'

/**
 * A switch to Public writes the record and then withdraws the discreet answer, perhaps before the stream has brought
 * the record. Reading it now keeps the guest from seeming to have left, and so from losing their turn or their place.
 */
export async function readPublicSuccessor(c: Context, did: string, eventUri: string): Promise<void> {
  try {
    const pds = c.var.network.service((await identityOf(c, did)).pds)
    const rev = await getLatestRev(pds, did)
    // The newest come first.
    const { records } = await listRecordsPage(pds, did, RSVP)
    const rows = records.map((record) => admit(record.uri, rev, record)).filter(({ subject }) => subject === eventUri)
    await c.var.db.batch(storeRecords(rows, 'read', Date.now()))
  } catch (error) {
    if (error instanceof DatabaseError) throw error
    // A guest must be able to withdraw whatever state their PDS is in.
    console.warn(`A guest's PDS could not be read: ${String(error).replaceAll(did, 'their DID')}`)
  }
}
