import { deleteRecord, putRecord, uploadBlob } from '../../atproto/repo-writes.ts'
import type { Service } from '../../atproto/xrpc.ts'
import type { JsonObject } from '../../core/json.ts'
import { uploadedBy } from '../../core/records/pictures.ts'
import { addressOf } from '../../core/records/uris.ts'
import type { Sighting } from '../../store/confirmed.ts'
import type { Network } from '../network.ts'
import { fetchSighting } from '../reconcile.ts'

/** What sending one intent works with. */
export interface Sending {
  network: Network
  /** The account's PDS, signed in. */
  pds: Service
}

/** Writes a record if it is still at `swapCid`, and gives what the PDS now holds. */
export async function put({ pds }: Sending, uri: string, value: JsonObject, swapCid: string | null): Promise<Sighting> {
  const { cid, rev } = await putRecord(pds, addressOf(uri), value, swapCid)
  return cid && rev ? { uri, rev, record: { cid, value } } : fetchSighting(pds, uri)
}

export async function remove({ pds }: Sending, uri: string): Promise<Sighting> {
  const { rev } = await deleteRecord(pds, addressOf(uri))
  return rev ? { uri, rev } : fetchSighting(pds, uri)
}

/** A PDS soon drops a blob that no record uses, so the picture goes up right before its record, on every attempt. */
export async function uploadPicture(
  { network, pds }: Sending,
  record: JsonObject,
  current: JsonObject = {},
): Promise<void> {
  const cid = uploadedBy(record)
  const picture = cid && cid !== uploadedBy(current) && (await network.store.pictures.get(cid))
  if (picture) await uploadBlob(pds, picture.bytes, picture.mimeType)
}
