import { LRUCache } from 'lru-cache'
import { UnknownIdentityError } from '../../src/atproto/identity/identity.ts'
import { getRecord, isRepoGone } from '../../src/atproto/repo/repo.ts'
import { addressOf } from '../../src/domain/records/uris.ts'
import { SECOND } from '../../src/lib/time/instants.ts'
import { upstreamFailure } from '../api/errors.ts'
import type { EventHead } from '../catalog/admissions.ts'
import { type Context, identityOf } from '../context.ts'

export type EventRecord = EventHead['record']

/** So that devices which ask every few seconds do not each call on the owner's PDS. */
export const lastRead = new LRUCache<string, { record: EventRecord }>({
  ttl: 10 * SECOND,
  maxSize: 2_000_000,
  sizeCalculation: ({ record }) => JSON.stringify(record ?? null).length + 200,
})

/** An event as its owner's PDS has it now. Undefined if there is none. */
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
