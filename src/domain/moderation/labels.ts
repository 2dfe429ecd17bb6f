// Labels as a labeler signs them. The index and each device read them with this.
import { type JsonObject, objectOf, textOf } from '../../lib/json.ts'
import { readInstant } from '../../lib/time/instants.ts'
import { encodeRecord } from '../attest/crypto/dag-cbor.ts'
import { signingKeyOf } from '../attest/crypto/did-key.ts'
import { verifyBytes } from '../attest/crypto/ecdsa.ts'
import { readBase64 } from '../attest/crypto/encoding.ts'
import { AttestError } from '../attest/errors.ts'
import { type Effect, effectOf } from './restrictions.ts'

export interface SignedLabel {
  src: string
  uri: string
  val: string
  effect: Effect
  isNegation: boolean
  at: number
  until?: number
  /** In base64. */
  sig: string
  /** As it came, for checking and for passing on. */
  written: JsonObject
}

/** Undefined unless it is a signed label of a value that Muster acts on. */
export function readLabel(written: JsonObject): SignedLabel | undefined {
  const [src, uri, val, sig] = [written.src, written.uri, written.val, objectOf(written.sig).$bytes].map((each) =>
    textOf(each),
  )
  const [effect, at] = [effectOf(val ?? ''), readInstant(written.cts)]
  if (!src || !uri || !val || !sig || !effect || at === undefined) return undefined
  return { src, uri, val, effect, isNegation: written.neg === true, at, until: readInstant(written.exp), sig, written }
}

export const labelKeyOf = (didDocument: JsonObject): string | undefined => signingKeyOf(didDocument, '#atproto_label')

/** The signature is over the label's CBOR, without itself. */
export async function isSignedWith(key: string | undefined, { sig, written }: SignedLabel): Promise<boolean> {
  const [signature, { sig: _, $type: __, ...signed }] = [readBase64(sig), written]
  try {
    return !!key && !!signature && (await verifyBytes(key, encodeRecord(signed), signature))
  } catch (error) {
    // It holds what CBOR cannot, so nobody has signed it.
    if (error instanceof AttestError) return false
    throw error
  }
}

/** Of each labeler's words on one subject and value, the newest counts, unless it takes the label back or has expired. */
export function labelsInForce(labels: SignedLabel[], now: number): SignedLabel[] {
  const oldestFirst = labels.toSorted((a, b) => a.at - b.at || Number(a.isNegation) - Number(b.isNegation))
  const newest = new Map(oldestFirst.map((label) => [`${label.src} ${label.uri} ${label.val}`, label]))
  return [...newest.values()].filter(({ isNegation, until = Infinity }) => !isNegation && until > now)
}
