// Who an event's hosts are. The index usually knows, and the owner's PDS always does.
import { LRUCache } from 'lru-cache'
import { UnknownIdentityError } from '../../src/atproto/identity/identity.ts'
import { getRecord, isRepoGone } from '../../src/atproto/repo/repo.ts'
import { type Action, can, readCoHosts } from '../../src/domain/event/permissions.ts'
import { addressOf } from '../../src/domain/records/uris.ts'
import { SECOND } from '../../src/lib/time/instants.ts'
import { upstreamFailure } from '../api/errors.ts'
import { type EventHead, readEventHeads } from '../catalog/admissions.ts'
import { type Context, identityOf } from '../context.ts'

type EventRecord = EventHead['record']

/** So that devices which ask every few seconds do not each call on the owner's PDS. */
export const lastRead = new LRUCache<string, { record: EventRecord }>({
  ttl: 20 * SECOND,
  maxSize: 2_000_000,
  sizeCalculation: ({ record }) => JSON.stringify(record ?? null).length + 200,
})

/** Undefined if the owner has no such event. */
export async function askOwner(c: Context, uri: string): Promise<EventRecord> {
  const address = addressOf(uri)
  const record = await identityOf(c, address.repo)
    .then(({ pds }) => getRecord(c.var.network.service(pds), address))
    .catch((error: unknown) => {
      if (error instanceof UnknownIdentityError || isRepoGone(error)) return undefined
      throw upstreamFailure(`The hosts of ${uri} could not be read`, error)
    })
  lastRead.set(uri, { record })
  return record
}

/** Nobody is refused on the index's word alone, since they may have been made a co-host a moment ago. */
export async function isAllowed(c: Context, caller: string, action: Action, uri: string): Promise<boolean> {
  const allows = (record: EventRecord) => can(caller, action, { uri, hosts: readCoHosts(record?.value) })
  return (
    allows(undefined) || allows((await readEventHeads(c.var.db, [uri]))[0]?.record) || allows(await askOwner(c, uri))
  )
}
