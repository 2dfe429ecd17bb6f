// An offer as text for a link's fragment or a QR code: a version, a dot, and deflated JSON in base64url.
import { toBase64 } from '@atproto/lex-data'
import { deflateSync, inflateSync } from 'fflate'
import { arrayOf, objectOf } from '../../lib/json.ts'
import { encodeRecord } from './crypto/dag-cbor.ts'
import { parseJson, readBase64, utf8 } from './crypto/encoding.ts'
import { AttestError } from './errors.ts'
import { type Offer, offerOf } from './read-offer.ts'

const VERSION = 1
/** Past this, a QR code is too dense to read from a phone's screen. It also bounds what a code can inflate to. */
export const MAX_OFFER_CODE_LENGTH = 1200

/** The text that offers share. It is part of the format: a change needs a new version. */
const DICTIONARY = utf8(
  [
    '"signatures":[{"$type":"com.atproto.repo.strongRef","uri":"at://did:plc:/community.calendar.proof/',
    '",{"$type":"community.lexicon.calendar.rsvp","subject":{"uri":"at://did:web:/community.lexicon.calendar.event/',
    '"},"status":"community.lexicon.calendar.rsvp#going","createdAt":"20',
    '["did:plc:",{"$type":"community.lexicon.badge.award","did":"did:plc:","badge":{"uri":"at://did:plc:',
    '/community.lexicon.badge.definition/","cid":"bafyrei"},"issued":"20',
    'Z","signatures":[{"$type":"community.lexicon.attestations.signature","key":"did:plc:',
    '#attestations","signature":{"$bytes":""}}]}]',
  ].join(''),
)

function assertFits(code: string): void {
  if (code.length <= MAX_OFFER_CODE_LENGTH) return
  throw new AttestError(
    'offer-too-large',
    `The offer is ${code.length} characters; the limit is ${MAX_OFFER_CODE_LENGTH}`,
  )
}

export function encodeOffer({ recipient, record }: Offer): string {
  const packed = deflateSync(utf8(JSON.stringify([recipient, record])), { level: 9, dictionary: DICTIONARY })
  const code = `${VERSION}.${toBase64(packed, 'base64url')}`
  assertFits(code)
  return code
}

function unpack(body: string): Offer | undefined {
  const packed = readBase64(body, 'base64url')
  if (!packed) return undefined
  const text = new TextDecoder().decode(inflateSync(packed, { dictionary: DICTIONARY }))
  const [recipient, record] = arrayOf(parseJson(text))
  encodeRecord(record)
  return offerOf(recipient, objectOf(record))
}

/** Reads a code, or a link that has one as its fragment. The offer is not yet verified. */
export function decodeOffer(text: string): Offer {
  const code = text.slice(text.lastIndexOf('#') + 1).trim()
  const [, version, body] = /^([1-9]\d?)\.([\w-]{20,})$/.exec(code) ?? []
  if (!body) throw new AttestError('offer-invalid', 'This is not an offer')
  if (Number(version) > VERSION)
    throw new AttestError('offer-newer', 'The offer was made by a newer version of the app')
  assertFits(code)
  try {
    const offer = unpack(body)
    if (!offer || arrayOf(offer.record.signatures).length === 0) throw new TypeError('it holds no signed RSVP or award')
    return offer
  } catch (cause) {
    throw new AttestError('offer-invalid', 'The offer is damaged or cut short', { cause })
  }
}
