import { getBlob } from '../../atproto/repo/repo.ts'
import type { Bytes } from '../../domain/attest/crypto/encoding.ts'
import { SEALED_EVENT } from '../../domain/records/nsids.ts'
import { blobCid, coverEntry } from '../../domain/records/pictures.ts'
import { openPicture } from '../../domain/sealed/picture.ts'
import { objectOf, textOf } from '../../lib/json.ts'
import { recordsOf } from '../../store/engine/records.ts'
import type { Network } from '../network.ts'

/** The cover of one of a host's sealed events, which is decrypted once and then kept with the event. */
export async function fetchSealedPicture(network: Network, host: string, cid: string): Promise<Bytes | undefined> {
  const { store } = network
  const held = await store.pictures.get(cid)
  if (held) return new Uint8Array(held.bytes)
  const row = (await recordsOf(store, host, [SEALED_EVENT])).find(
    ({ picture, deleted }) => picture?.cid === cid && !deleted,
  )
  if (!row?.picture) return undefined
  const sealed = await getBlob(await network.pdsOf(host), host, blobCid(row.picture.blob) ?? '')
  const bytes = sealed && (await openPicture(host, row.picture, sealed))
  if (!bytes) return undefined
  // It will be served from the app's own origin, where an SVG could run scripts.
  const declared = textOf(objectOf(coverEntry(row.value ?? {})?.content).mimeType) ?? ''
  const mimeType = /^image\/(png|gif|webp|avif)$/.test(declared) ? declared : 'image/jpeg'
  await store.write(['records', 'pictures'], async () => {
    // A sign-out may have removed the event meanwhile.
    if ((await store.records.get(row.uri))?.picture)
      await store.pictures.put({ cid, bytes: bytes.buffer, mimeType, storedAt: network.now() })
  })
  return bytes
}
