import { applyWrites, deleteRecord, putRecord, uploadBlob } from '../../atproto/repo-writes.ts'
import type { JsonObject } from '../../core/json.ts'
import { DISCREET_RSVP, isSealedCollection } from '../../core/records/collections.ts'
import { uploadedBy } from '../../core/records/pictures.ts'
import { addressOf } from '../../core/records/uris.ts'
import { sealOf } from '../../core/sealed/seal.ts'
import type { Sighting } from '../../store/confirmed.ts'
import { exists } from '../../store/overlay.ts'
import type { Opened } from '../../store/rows.ts'
import { fetchSighting } from '../reconcile.ts'
import { fetchSealedPicture } from '../sealed/pictures.ts'
import { commitDiscreet } from './commit-discreet.ts'
import { Sealer } from './seal-write.ts'
import type { Sending, Write } from './write.ts'

/** A write as the PDS is given it. */
interface Outgoing {
  uri: string
  value: JsonObject | null
  opened?: Opened
}

const isDiscreet = ({ uri }: Write): boolean => addressOf(uri).collection === DISCREET_RSVP

/** Gives a function that readies the writes of one attempt. */
function preparer(sending: Sending): (write: Write) => Promise<Outgoing> {
  const { network, pds } = sending
  const sealer = new Sealer(sending)
  const uploaded = new Set<string>()
  return async (write) => {
    const { uri, value, replaces } = write
    const { repo, collection } = addressOf(uri)
    if (value && isSealedCollection(collection)) {
      const { envelope, opened } = await sealer.seal(write, value)
      return { uri, value: envelope, opened }
    }
    if (sealOf(value)) throw new TypeError(`${uri} is sealed, and its collection is public`)
    // A PDS soon drops a blob that no record uses, so the picture goes up right before its record, on every attempt.
    const cid = uploadedBy(value)
    if (cid && cid !== uploadedBy(replaces?.value) && !uploaded.has(cid)) {
      await fetchSealedPicture(network, repo, cid)
      const picture = await network.store.pictures.get(cid)
      if (picture) await uploadBlob(pds, picture.bytes, picture.mimeType)
      uploaded.add(cid)
    }
    return { uri, value }
  }
}

async function sightingOf(
  { pds }: Sending,
  { uri, value, opened }: Outgoing,
  rev?: string,
  cid?: string,
): Promise<Sighting> {
  // A write that changed nothing has no revision.
  if (!rev || (value && !cid)) return fetchSighting(pds, uri)
  return { uri, rev, record: value && cid ? { cid, value } : undefined, opened }
}

/** Makes the writes one by one, each only if its record is as expected, and gives what is now held. */
export async function commitEach(sending: Sending, writes: Write[]): Promise<Sighting[]> {
  const prepare = preparer(sending)
  const sightings: Sighting[] = []
  for (const write of writes) {
    if (isDiscreet(write)) {
      sightings.push(await commitDiscreet(sending.network, write))
      continue
    }
    const outgoing = await prepare(write)
    const address = addressOf(write.uri)
    const { rev, cid } = await (outgoing.value
      ? putRecord(sending.pds, address, outgoing.value, write.replaces?.cid ?? null)
      : deleteRecord(sending.pds, address))
    sightings.push(await sightingOf(sending, outgoing, rev, cid))
  }
  return sightings
}

/** Makes all the repository's writes or none, and only if it is still at `swapCommit`. The Worker's follow. */
export async function commitTogether(
  sending: Sending,
  did: string,
  writes: Write[],
  swapCommit: string,
): Promise<Sighting[]> {
  const prepare = preparer(sending)
  const outgoing: (Outgoing & { exists: boolean })[] = []
  for (const write of writes.filter((each) => !isDiscreet(each))) {
    // In a batch, deleting what is not there is an error.
    if (write.value || exists(await sending.network.store.records.get(write.uri)))
      outgoing.push({ ...(await prepare(write)), exists: !!write.replaces })
  }
  const operations = outgoing.map((each) => ({ ...addressOf(each.uri), value: each.value, exists: each.exists }))
  const written = operations.length ? await applyWrites(sending.pds, did, operations, swapCommit) : undefined
  return [
    ...(await Promise.all(outgoing.map((each, i) => sightingOf(sending, each, written?.rev, written?.cids[i])))),
    ...(await commitEach(sending, writes.filter(isDiscreet))),
  ]
}
