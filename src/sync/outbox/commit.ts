import { applyWrites, deleteRecord, putRecord, uploadBlob } from '../../atproto/repo-writes.ts'
import type { Service } from '../../atproto/xrpc.ts'
import type { JsonObject } from '../../core/json.ts'
import { uploadedBy } from '../../core/records/pictures.ts'
import { addressOf } from '../../core/records/uris.ts'
import type { Sighting } from '../../store/confirmed.ts'
import type { LiveRow } from '../../store/overlay.ts'
import type { Network } from '../network.ts'
import { fetchSighting } from '../reconcile.ts'

/** What sending works with. */
export interface Sending {
  network: Network
  /** The account's PDS, signed in. */
  pds: Service
}

/** One change to a repository, of those that an intent comes to. */
export interface Write {
  uri: string
  /** Null deletes. */
  value: JsonObject | null
  /** The record that it expects to find there. */
  replaces?: LiveRow
}

/** A PDS soon drops a blob that no record uses, so the picture goes up right before its record, on every attempt. */
async function uploadPicture({ network, pds }: Sending, { value, replaces }: Write): Promise<void> {
  const cid = uploadedBy(value)
  const picture = cid && cid !== uploadedBy(replaces?.value) && (await network.store.pictures.get(cid))
  if (picture) await uploadBlob(pds, picture.bytes, picture.mimeType)
}

async function sightingOf({ pds }: Sending, { uri, value }: Write, rev?: string, cid?: string): Promise<Sighting> {
  // A write that changed nothing has no revision.
  if (!rev || (value && !cid)) return fetchSighting(pds, uri)
  return { uri, rev, record: value && cid ? { cid, value } : undefined }
}

/** Makes the writes one by one, each only if its record is as expected, and gives what the PDS now holds. */
export async function commitEach(sending: Sending, writes: Write[]): Promise<Sighting[]> {
  const sightings: Sighting[] = []
  for (const write of writes) {
    const { uri, value, replaces } = write
    await uploadPicture(sending, write)
    const { rev, cid } = await (value
      ? putRecord(sending.pds, addressOf(uri), value, replaces?.cid ?? null)
      : deleteRecord(sending.pds, addressOf(uri)))
    sightings.push(await sightingOf(sending, write, rev, cid))
  }
  return sightings
}

/** Makes all the writes or none, and only if the repository is still at `swapCommit`. */
export async function commitTogether(
  sending: Sending,
  did: string,
  writes: Write[],
  swapCommit: string,
): Promise<Sighting[]> {
  if (!writes.length) return []
  for (const write of writes) await uploadPicture(sending, write)
  const operations = writes.map(({ uri, value, replaces }) => ({ ...addressOf(uri), value, exists: !!replaces }))
  const { rev, cids } = await applyWrites(sending.pds, did, operations, swapCommit)
  return Promise.all(writes.map((write, i) => sightingOf(sending, write, rev, cids[i])))
}
