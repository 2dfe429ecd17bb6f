import { getLatestRev, getRecord } from '../../src/atproto/repo.ts'
import type { Service } from '../../src/atproto/xrpc.ts'
import { addressOf } from '../../src/core/records/uris.ts'
import { enrol } from '../catalog/accounts.ts'
import type { Database } from '../catalog/database.ts'
import { forgetRecord, storeRecords } from '../catalog/records.ts'
import { admit } from '../ingest/admit.ts'

/** Makes the mirror of one record equal to its PDS. A record that exists nowhere leaves no trace. */
export async function refreshRecord(db: Database, pds: Service, uri: string): Promise<void> {
  const address = addressOf(uri)
  const rev = await getLatestRev(pds, address.repo)
  const record = await getRecord(pds, address)
  await db.batch(
    record
      ? [...enrol([address.repo]), ...storeRecords([admit(uri, rev, record)], 'read', Date.now())]
      : [forgetRecord(uri, rev)],
  )
}
