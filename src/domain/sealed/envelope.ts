import { toBase64 } from '@atproto/lex-data'
import { compact, isObject, type JsonObject, objectOf } from '../../lib/json.ts'
import { parseJson, readBase64, utf8 } from '../attest/crypto/encoding.ts'
import { addressOf } from '../records/uris.ts'
import { decrypt, encrypt, padded } from './cipher.ts'
import { readSealedPicture, type SealedPicture } from './picture.ts'
import { type Audience, SEALED_VERSION } from './seal.ts'

/** An answer always fits the smallest size, so all answers look alike. */
const SMALLEST = 1024
const LARGEST_STEP = 65_536
const SPACE = 0x20

/** What a sealed record hides. */
export interface Contents {
  record: JsonObject
  /** An event's cover. */
  picture?: SealedPicture
  /** A note's. */
  pictures?: SealedPicture[]
}

const paddedLength = (length: number): number =>
  length > LARGEST_STEP
    ? Math.ceil(length / LARGEST_STEP) * LARGEST_STEP
    : Math.max(SMALLEST, 2 ** Math.ceil(Math.log2(length)))

const contextOf = (uri: string, audience: unknown) => ['muster-sealed', SEALED_VERSION, uri, audience ?? null]

/** The record to store at `uri`. `audience` stays readable, so that a reader knows how to get the key. */
export async function sealRecord(
  uri: string,
  contents: Contents,
  key: string,
  audience?: Audience,
): Promise<JsonObject> {
  const json = utf8(JSON.stringify(contents))
  const sealed = await encrypt(key, contextOf(uri, audience), padded(json, paddedLength(json.length), SPACE))
  return compact({
    $type: addressOf(uri).collection,
    version: SEALED_VERSION,
    audience,
    sealed: toBase64(sealed),
    // In the clear, or the PDS would not keep the blob.
    picture: contents.picture?.blob,
    pictures: contents.pictures?.map(({ blob }) => blob),
  })
}

/** Undefined unless one of the keys sealed exactly this, for this URI. */
export async function openRecord(
  uri: string,
  envelope: unknown,
  keys: readonly string[],
): Promise<(Contents & { key: string }) | undefined> {
  const { version, audience, sealed } = objectOf(envelope)
  const bytes = readBase64(sealed)
  if (version !== SEALED_VERSION || !bytes) return undefined
  for (const key of keys) {
    const json = await decrypt(key, contextOf(uri, audience), bytes)
    const { record, picture, pictures } = objectOf(json && parseJson(new TextDecoder().decode(json)))
    const several = Array.isArray(pictures) ? pictures.flatMap((each) => readSealedPicture(each) ?? []) : undefined
    if (isObject(record)) return compact({ record, picture: readSealedPicture(picture), pictures: several, key })
  }
  return undefined
}
