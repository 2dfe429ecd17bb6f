import { findSealed, putFollowerKey } from '../../atproto/api/vault-api.ts'
import { getBlob } from '../../atproto/repo/repo.ts'
import { uploadBlob } from '../../atproto/repo/writes.ts'
import { SEALED_EVENT } from '../../domain/records/nsids.ts'
import { uploadedBy } from '../../domain/records/pictures.ts'
import { addressOf, repoOf, withoutFragment } from '../../domain/records/uris.ts'
import { sealRecord } from '../../domain/sealed/envelope.ts'
import { SEALED_PICTURE_TYPE, type SealedPicture, sealPicture } from '../../domain/sealed/picture.ts'
import { type Seal, sealOf } from '../../domain/sealed/seal.ts'
import { readWindows, tagFor } from '../../domain/sealed/tags.ts'
import { logged } from '../../lib/error-log.ts'
import { compact, type JsonObject } from '../../lib/json.ts'
import { recordsOf } from '../../store/engine/records.ts'
import type { Opened, RecordRow } from '../../store/engine/rows.ts'
import { keysOfSeal } from '../../store/sealed/keys.ts'
import { addKeys } from '../../store/sealed/open-sealed.ts'
import { fetchSealedPicture } from '../sealed/pictures.ts'
import { vaultAs } from '../session/vault.ts'
import { refusal } from './failures.ts'
import type { Sending, Write } from './write.ts'

const MAX_UPLOADS = 3

/** Encrypts the writes of one attempt. The occurrences of a series share a key and a picture, which are sent once. */
export class Sealer {
  readonly #sending: Sending
  readonly #sent: Pick<RecordRow, 'uri' | 'picture' | 'openedWith'>[] = []

  constructor(sending: Sending) {
    this.#sending = sending
  }

  async seal(write: Write, value: JsonObject): Promise<{ envelope: JsonObject; opened: Opened }> {
    const { uri, answerKey } = write
    if (answerKey) return this.#sealForGuests(write, value, answerKey)
    const seal = sealOf(value)
    if (!seal) throw new TypeError(`There is no key to seal ${uri} with`)
    const picture = await this.#prepare(uri, seal, uploadedBy(value)[0])
    const envelope = await sealRecord(uri, { record: value, picture }, seal.key, seal.audience)
    return { envelope, opened: { value, picture, openedWith: seal.key } }
  }

  /** An answer or a note, with the tag by which the event's other guests will find it. */
  async #sealForGuests({ uri, replaces }: Write, value: JsonObject, key: string) {
    const { index, store } = this.#sending.network
    const sealed: SealedPicture[] = []
    for (const cid of uploadedBy(value))
      sealed.push(replaces?.pictures?.find((picture) => picture.cid === cid) ?? (await this.#upload(repoOf(uri), cid)))
    const pictures = sealed.length ? sealed : undefined
    const eventUri = withoutFragment(store.model.registry.of(uri)?.subject?.(uri, value) ?? '')
    // With the index down, any tag will do: one that is taken is only shared.
    const lookUp = async (tags: string[]) => (await findSealed(index, tags).catch(logged('look for a free tag'))) ?? []
    const tag = tagFor(uri, await readWindows(key, eventUri, lookUp))
    const envelope = await sealRecord(uri, { record: value, pictures }, key)
    return { envelope: compact({ ...envelope, tag }), opened: { value, pictures, openedWith: key } }
  }

  /** Puts the keys and the picture where the record's readers will look for them. */
  async #prepare(uri: string, seal: Seal, pictureCid: string | undefined): Promise<SealedPicture | undefined> {
    const { network } = this.#sending
    const host = addressOf(uri).repo
    await addKeys(network.store, keysOfSeal(host, seal))
    const stored = (await recordsOf(network.store, host, [SEALED_EVENT])).filter((row) => !row.deleted && !row.unopened)
    const related = [...this.#sent, ...stored].filter((row) => row.openedWith === seal.key || row.uri === uri)
    if (seal.audience === 'followers' && !related.some(({ openedWith }) => openedWith === seal.key)) {
      await putFollowerKey(vaultAs(network, host), seal.key)
    }
    const shared = related.find(({ picture }) => picture?.cid === pictureCid)?.picture
    const picture = pictureCid ? (shared ?? (await this.#upload(host, pictureCid))) : undefined
    this.#sent.push({ uri, picture, openedWith: seal.key })
    return picture
  }

  async #upload(host: string, cid: string): Promise<SealedPicture> {
    const { network, pds } = this.#sending
    // The picture of an event that was public until now may be only on the PDS.
    const plain =
      (await fetchSealedPicture(network, host, cid)) ?? (await getBlob(await network.pdsOf(host), host, cid))
    if (!plain) throw refusal('pictureMissing', cid)
    // Ciphertext now and then begins as a known kind of file does. The PDS would then refuse the record that names it.
    for (let tries = 1; ; tries++) {
      const { picture, bytes } = await sealPicture(host, plain)
      const storedAs = await uploadBlob(pds, bytes.buffer, SEALED_PICTURE_TYPE)
      if (storedAs === SEALED_PICTURE_TYPE || tries === MAX_UPLOADS) return picture
    }
  }
}
