import { cidForRawBytes } from '@atproto/lex-data'
import { type JsonObject, objectOf } from '../../lib/json.ts'
import type { Bytes } from '../attest/crypto/encoding.ts'
import { blobCid } from '../records/pictures.ts'
import { decrypt, encrypt, padded } from './cipher.ts'
import { isKey, newKey } from './seal.ts'

export const SEALED_PICTURE_TYPE = 'application/octet-stream'
const STEP = 65_536

/** Kept inside the sealed record, which is what ties the picture to it. */
export interface SealedPicture {
  /** Of the picture itself, as the event's `media` names it. */
  cid: string
  size: number
  key: string
  /** A reference to the encrypted blob. */
  blob: JsonObject
}

const contextOf = (host: string, cid: string) => ['muster-sealed-picture', host, cid]
const cidOf = async (bytes: Bytes): Promise<string> => (await cidForRawBytes(bytes)).toString()

export function readSealedPicture(value: unknown): SealedPicture | undefined {
  const { cid, size, key, blob } = objectOf(value)
  const sound = typeof cid === 'string' && typeof size === 'number' && isKey(key) && blobCid(blob)
  return sound ? { cid, size, key, blob: objectOf(blob) } : undefined
}

export async function sealPicture(host: string, plain: Bytes): Promise<{ picture: SealedPicture; bytes: Bytes }> {
  const [cid, key] = [await cidOf(plain), newKey()]
  const bytes = await encrypt(key, contextOf(host, cid), padded(plain, Math.ceil(plain.length / STEP) * STEP, 0))
  const blob = { $type: 'blob', ref: { $link: await cidOf(bytes) }, mimeType: SEALED_PICTURE_TYPE, size: bytes.length }
  return { picture: { cid, size: plain.length, key, blob }, bytes }
}

/** Undefined unless the bytes open to the very picture that was named, since the device files it under that name. */
export async function openPicture(host: string, { cid, size, key }: SealedPicture, bytes: Bytes) {
  const plain = (await decrypt(key, contextOf(host, cid), bytes))?.slice(0, size)
  return plain && (await cidOf(plain)) === cid ? plain : undefined
}
