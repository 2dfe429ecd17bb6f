import { getBlob } from '../../atproto/repo/repo.ts'
import type { Bytes } from '../../domain/attest/crypto/encoding.ts'
import { SEALED_EVENT, SEALED_NOTE } from '../../domain/records/nsids.ts'
import { blobCid, uploadedBlobs } from '../../domain/records/pictures.ts'
import { openPicture } from '../../domain/sealed/picture.ts'
import { textOf } from '../../lib/json.ts'
import { recordsOf, sealedPicturesOf } from '../../store/engine/records.ts'
import type { RecordRow } from '../../store/engine/rows.ts'
import type { Network } from '../network.ts'

/** A picture in one of someone's sealed events or notes, which is decrypted once and then kept with its record. */
export async function fetchSealedPicture(network: Network, author: string, cid: string): Promise<Bytes | undefined> {
  const { store } = network
  const held = await store.pictures.get(cid)
  if (held) return new Uint8Array(held.bytes)

  const pictureIn = (row: RecordRow | undefined) => row && sealedPicturesOf(row).find((each) => each.cid === cid)
  const row = (await recordsOf(store, author, [SEALED_EVENT, SEALED_NOTE])).find(
    (each) => !each.deleted && pictureIn(each),
  )
  const picture = pictureIn(row)
  if (!row || !picture) return undefined
  const sealed = await getBlob(await network.pdsOf(author), author, blobCid(picture.blob) ?? '')
  const bytes = sealed && (await openPicture(author, picture, sealed))
  if (!bytes) return undefined
  // It will be served from the app's own origin, where an SVG could run scripts.
  const declared = textOf(uploadedBlobs(row.value).find((blob) => blobCid(blob) === cid)?.mimeType) ?? ''
  const mimeType = /^image\/(png|gif|webp|avif)$/.test(declared) ? declared : 'image/jpeg'
  await store.write(['records', 'pictures'], async () => {
    // A sign-out may have removed the event meanwhile.
    if (pictureIn(await store.records.get(row.uri)))
      await store.pictures.put({ cid, bytes: bytes.buffer, mimeType, storedAt: network.now() })
  })
  return bytes
}
