import { applyWrites, deleteRecord, putRecord, uploadBlob } from '../../atproto/repo/writes.ts'
import { uploadedBy } from '../../domain/records/pictures.ts'
import { registry } from '../../domain/records/registry.ts'
import { addressOf } from '../../domain/records/uris.ts'
import { sealOf } from '../../domain/sealed/seal.ts'
import type { RecordUpdate } from '../../store/engine/next-row.ts'
import type { Opened } from '../../store/engine/rows.ts'
import { fetchRecord } from '../catch-up/reconcile.ts'
import { fetchSealedPicture } from '../sealed/pictures.ts'
import { commitDiscreet } from './commit-discreet.ts'
import { Sealer } from './seal-write.ts'
import type { Sending, Write } from './write.ts'

/** A write as the PDS is given it. */
export interface Outgoing extends Write {
  opened?: Opened
}

const isDiscreet = ({ uri }: Write): boolean => registry.of(uri)?.storage === 'server'

/** Encrypts what is sealed and uploads the pictures, so that only the writes themselves are left to make. */
export async function prepare(sending: Sending, writes: Write[]): Promise<Outgoing[]> {
  const { network, pds } = sending
  const sealer = new Sealer(sending)
  const uploaded = new Set<string>()
  const prepareOne = async (write: Write): Promise<Outgoing> => {
    const { uri, value, replaces } = write
    const { repo } = addressOf(uri)
    if (value && network.store.model.registry.of(uri)?.storage === 'encrypted') {
      const { envelope, opened } = await sealer.seal(write, value)
      return { ...write, value: envelope, opened }
    }
    if (sealOf(value)) throw new TypeError(`${uri} is sealed, and its collection is public`)
    // A PDS soon drops a blob that no record uses, so the picture goes up right before its record, on every attempt.
    for (const cid of uploadedBy(value)) {
      if (uploadedBy(replaces?.value).includes(cid) || uploaded.has(cid)) continue
      await fetchSealedPicture(network, repo, cid)
      const picture = await network.store.pictures.get(cid)
      if (picture) await uploadBlob(pds, picture.bytes, picture.mimeType)
      uploaded.add(cid)
    }
    return write
  }
  const outgoing: Outgoing[] = []
  for (const write of writes) outgoing.push(await prepareOne(write))
  return outgoing
}

async function updateOf(
  { pds }: Sending,
  { uri, value, opened }: Outgoing,
  rev?: string,
  cid?: string,
): Promise<RecordUpdate> {
  // A write that changed nothing has no revision.
  if (!rev || (value && !cid)) return fetchRecord(pds, uri)
  return { uri, rev, record: value && cid ? { cid, value } : undefined, opened }
}

/** Makes the writes one by one, each only if its record is as expected, and gives what is now held. */
export async function commitEach(sending: Sending, writes: Outgoing[]): Promise<RecordUpdate[]> {
  const updates: RecordUpdate[] = []
  for (const write of writes) {
    if (isDiscreet(write)) {
      updates.push(await commitDiscreet(sending.network, write))
      continue
    }
    const address = addressOf(write.uri)
    const { rev, cid } = await (write.value
      ? putRecord(sending.pds, address, write.value, write.replaces?.cid ?? null)
      : deleteRecord(sending.pds, address, write.replaces?.cid))
    updates.push(await updateOf(sending, write, rev, cid))
  }
  return updates
}

/** Makes all the repository's writes or none, and only if it is still at `swapCommit`. The Worker's follow. */
export async function commitTogether(
  sending: Sending,
  did: string,
  writes: Outgoing[],
  swapCommit: string,
): Promise<RecordUpdate[]> {
  // In a batch, deleting what is not there is an error.
  const outgoing = writes.filter((write) => !isDiscreet(write) && (write.value ?? write.replaces))
  const operations = outgoing.map(({ uri, value, replaces }) => ({ ...addressOf(uri), value, exists: !!replaces }))
  const written = operations.length ? await applyWrites(sending.pds, did, operations, swapCommit) : undefined
  return [
    ...(await Promise.all(outgoing.map((each, i) => updateOf(sending, each, written?.rev, written?.cids[i])))),
    ...(await commitEach(sending, writes.filter(isDiscreet))),
  ]
}
