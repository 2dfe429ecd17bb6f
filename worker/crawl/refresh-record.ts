import { getLatestRev, getRecord } from '../../src/atproto/repo/repo.ts'
import type { Service } from '../../src/atproto/xrpc.ts'
import { isEventCollection } from '../../src/domain/records/nsids.ts'
import { addressOf, sealedUri } from '../../src/domain/records/uris.ts'
import { enrol } from '../catalog/accounts.ts'
import type { Database } from '../catalog/database.ts'
import { disownAhead, forgetRecord, storeRecords } from '../catalog/records.ts'
import { admit } from '../ingest/admit.ts'

/** Makes the mirror of one record equal to its PDS. A record that exists nowhere leaves no trace. */
export async function refreshRecord(db: Database, pds: Service, uri: string): Promise<void> {
  const address = addressOf(uri)
  const askedAt = Date.now()
  const rev = await getLatestRev(pds, address.repo)
  const record = await getRecord(pds, address)
  // This may be ahead of the stream, and an event that has been sealed must not pass for deleted meanwhile.
  const found =
    record ?? (isEventCollection(address.collection) ? await getRecord(pds, addressOf(sealedUri(uri))) : undefined)
  await db.batch([
    disownAhead({ uri }, rev, askedAt),
    ...(found ? [...enrol([address.repo]), ...storeRecords([admit(found.uri, rev, found)], 'read', Date.now())] : []),
    ...(record ? [] : [forgetRecord(uri, rev)]),
  ])
}
