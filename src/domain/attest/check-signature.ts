// Whether one entry of `signatures` is sound, and whose it is. Whether that signer matters is for verify.ts.
import { isValidDid } from '@atproto/syntax'
import { isObject, type JsonObject, objectOf } from '../../lib/json.ts'
import { parseRecordUri } from '../records/uris.ts'
import { contentCids, legacyMessages } from './content.ts'
import { recordCid } from './crypto/dag-cbor.ts'
import { isDidKey, type ListedKey, listedKeys, parseDidKey } from './crypto/did-key.ts'
import { isHighS, negateS, SIGNATURE_LENGTH, type SignatureOptions, verifyBytes } from './crypto/ecdsa.ts'
import { type Bytes, readBase64 } from './crypto/encoding.ts'
import { AttestError } from './errors.ts'
import type { Evidence } from './evidence.ts'
import { readKeyHistory } from './key-history.ts'
import { FORMER_KEY_PREFIX, KEY_NAME, STRONG_REF } from './names.ts'

export type Flaw =
  | 'malformed'
  | 'high-s'
  | 'bad-signature'
  | 'key-not-found'
  | 'unsupported-key'
  | 'proof-missing'
  | 'proof-mismatch'
  | 'unavailable'

export interface SignatureCheck {
  format?: 'inline' | 'remote' | 'legacy'
  /** Why it does not hold today. Absent if it does. */
  flaw?: Flaw
  /** Whose signature the entry says it is. With a flaw and no `retiredAt`, that is only a claim. */
  signer?: string
  /** The `did:key` that made the signature. */
  key?: string
  /** Set when the signature matches a key that the signer has since removed. */
  retiredAt?: number
  proofUri?: string
  /** The proof that the entry points at is gone, and another stands at its address. */
  proofReplaced?: true
}

export interface SignedBytes extends SignatureOptions {
  signer: string
  /** Which of the signer's keys may have been used. */
  accepts: (key: ListedKey) => boolean
  messages: Bytes[]
  signature: Bytes | undefined
}

/** A DID document is untrusted, and each key in it costs a check. */
const MAX_KEYS = 32

async function findMatch<T extends ListedKey>(keys: T[], signed: SignedBytes): Promise<T | undefined> {
  for (const listed of keys.slice(0, MAX_KEYS)) {
    for (const message of signed.messages) {
      const { signature } = signed
      if (listed.key && signature && (await verifyBytes(listed.key, message, signature, signed))) return listed
    }
  }
  return undefined
}

async function diagnose(keys: ListedKey[], signed: SignedBytes): Promise<Flaw> {
  const { signature } = signed
  if (keys.length === 0) return 'key-not-found'
  if (!keys.some(({ key }) => key)) return 'unsupported-key'
  if (signature?.length !== SIGNATURE_LENGTH) return 'malformed'
  for (const listed of keys.slice(0, MAX_KEYS)) {
    const curve = parseDidKey(listed.key ?? '')?.curve
    if (!curve || !isHighS(curve, signature)) continue
    if (await findMatch([listed], { ...signed, signature: negateS(curve, signature) })) return 'high-s'
  }
  return 'bad-signature'
}

async function checkFormerKeys(signed: SignedBytes, flaw: Flaw, ask: Evidence): Promise<SignatureCheck> {
  const log = await ask({ kind: 'auditLog', id: signed.signer })
  if (log.status !== 'found') return { flaw: log.status === 'absent' ? flaw : 'unavailable' }
  const history = await readKeyHistory(signed.signer, log.value).catch((error: unknown) => {
    if (error instanceof AttestError) return undefined
    throw error
  })
  const period = await findMatch(history?.keys.filter(signed.accepts).toReversed() ?? [], signed)
  if (!period) return { flaw }
  // The log lists a key that the document does not, so one of the two is out of date.
  if (period.until === undefined) return { flaw: 'unavailable' }
  return { flaw, key: period.key, retiredAt: period.until }
}

/** Checks bytes against the signer's current keys, and failing that against their former ones. */
export async function checkSignedBytes(signed: SignedBytes, ask: Evidence): Promise<SignatureCheck> {
  const { signer } = signed
  const answer = await ask({ kind: 'didDocument', id: signer })
  if (answer.status === 'unavailable') return { signer, flaw: 'unavailable' }
  const document = answer.status === 'found' ? objectOf(answer.value) : {}
  const keys = document.id === signer ? listedKeys(document).filter(signed.accepts) : []
  const match = await findMatch(keys, signed)
  if (match) return { signer, key: match.key }

  const flaw = await diagnose(keys, signed)
  const mayBeRetired = signer.startsWith('did:plc:') && (flaw === 'bad-signature' || flaw === 'key-not-found')
  return { signer, ...(mayBeRetired ? await checkFormerKeys(signed, flaw, ask) : { flaw }) }
}

type Checker = (record: JsonObject, entry: JsonObject, repo: string, ask: Evidence) => Promise<SignatureCheck>

const checkInline: Checker = async (record, entry, repo, ask) => {
  const [, did = '', fragment] = (typeof entry.key === 'string' && /^([^#]+)(?:#(.+))?$/.exec(entry.key)) || []
  const messages = (await contentCids(record, entry, repo)).map(({ bytes }) => bytes)
  const signed = { messages, signature: readBase64(objectOf(entry.signature).$bytes) }
  if (isDidKey(did)) {
    if (!parseDidKey(did)) return { flaw: 'unsupported-key' }
    // A bare key identifies nobody until the issuer's own document lists it.
    if (!isValidDid(entry.issuer)) return { flaw: 'key-not-found' }
    return checkSignedBytes({ ...signed, signer: entry.issuer, accepts: ({ key }) => key === did }, ask)
  }
  if (!isValidDid(did) || !fragment) return { flaw: 'malformed' }
  const accepts = ({ name }: ListedKey) =>
    name === fragment || (fragment === KEY_NAME && name.startsWith(FORMER_KEY_PREFIX))
  return checkSignedBytes({ ...signed, signer: did, accepts }, ask)
}

const checkRemote: Checker = async (record, { uri, cid }, repo, ask) => {
  const signer = parseRecordUri(uri)?.repo
  if (typeof uri !== 'string' || typeof cid !== 'string' || !isValidDid(signer)) return { flaw: 'malformed' }
  const source = { signer, proofUri: uri }
  const answer = await ask({ kind: 'record', id: uri })
  if (answer.status !== 'found')
    return { ...source, flaw: answer.status === 'absent' ? 'proof-missing' : 'unavailable' }
  const proof = objectOf(answer.value)
  if ((await recordCid(proof)) !== cid) return { ...source, flaw: 'proof-mismatch', proofReplaced: true }
  const isStated = (await contentCids(record, proof, repo)).some(({ text }) => text === proof.cid)
  return isStated ? source : { ...source, flaw: 'proof-mismatch' }
}

/** Early versions wrote base64url text, with or without the multibase prefix `u`. */
function legacySignature(value: unknown): Bytes | undefined {
  if (isObject(value)) return readBase64(value.$bytes)
  return typeof value === 'string' ? readBase64(value.replace(/^u(?=[\w-]{86}$)/, ''), 'base64url') : undefined
}

const checkLegacy: Checker = async (record, entry, repo, ask) => {
  if (!isValidDid(entry.issuer)) return { flaw: 'malformed' }
  const signed = { messages: legacyMessages(record, entry, repo), signature: legacySignature(entry.signature) }
  // Its P-256 signer did not normalise, so half of the genuine signatures are high-S.
  return checkSignedBytes({ ...signed, signer: entry.issuer, accepts: () => true, allowHighP256: true }, ask)
}

const CHECKERS = { inline: checkInline, remote: checkRemote, legacy: checkLegacy }

function formatOf(entry: JsonObject): SignatureCheck['format'] {
  if (entry.$type === STRONG_REF) return 'remote'
  if ('key' in entry) return 'inline'
  return 'issuer' in entry ? 'legacy' : undefined
}

export const checkSignature: Checker = async (record, entry, repo, ask) => {
  const format = formatOf(entry)
  if (!format) return { flaw: 'malformed' }
  try {
    return { format, ...(await CHECKERS[format](record, entry, repo, ask)) }
  } catch (error) {
    if (error instanceof AttestError) return { format, flaw: 'malformed' }
    throw error
  }
}
