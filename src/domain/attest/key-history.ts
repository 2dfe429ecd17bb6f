import { arrayOf, type JsonObject, objectOf } from '../../lib/json.ts'
import { readInstant } from '../../lib/time/instants.ts'
import { without } from './content.ts'
import { encodeRecord, recordCid } from './crypto/dag-cbor.ts'
import { verifyBytes } from './crypto/ecdsa.ts'
import { readBase64, shortHash } from './crypto/encoding.ts'
import { AttestError } from './errors.ts'

/** A stretch of time in which a DID listed a key. The dates are the directory's word, and are not signed. */
export interface KeyPeriod {
  name: string
  key: string
  from: number
  /** Absent while the key is current. */
  until?: number
}

export interface KeyHistory {
  /** Oldest first. */
  keys: KeyPeriod[]
  operations: number
  /** When a tombstone ended the identity. */
  endedAt?: number
}

const MAX_OPERATIONS = 1000
const MAX_ROTATION_KEYS = 10

/** The keys in force after an operation. The original `create` operation has a shape of its own. */
function keysAfter(operation: JsonObject) {
  const { type, recoveryKey, signingKey, rotationKeys, verificationMethods } = operation
  if (type === 'create') return { rotation: [recoveryKey, signingKey], methods: objectOf({ atproto: signingKey }) }
  if (type === 'plc_operation') return { rotation: arrayOf(rotationKeys), methods: objectOf(verificationMethods) }
  return type === 'plc_tombstone' ? { rotation: [], methods: objectOf({}) } : undefined
}

async function isSignedByAny(operation: JsonObject, keys: unknown[]): Promise<boolean> {
  const signature = readBase64(operation.sig, 'base64url')
  const message = encodeRecord(without(operation, 'sig'))
  for (const key of keys.slice(0, MAX_ROTATION_KEYS)) {
    if (signature && typeof key === 'string' && (await verifyBytes(key, message, signature))) return true
  }
  return false
}

function advance(periods: KeyPeriod[], methods: JsonObject, at: number): void {
  const current = periods.filter(({ until }) => until === undefined)
  for (const period of current) if (methods[period.name] !== period.key) period.until = at
  for (const [name, key] of Object.entries(methods)) {
    const isKept = current.some((period) => period.name === name && period.key === key)
    if (typeof key === 'string' && !isKept) periods.push({ name, key, from: at })
  }
}

/** Reads a PLC audit log, throwing unless its operations form a signed chain from the one that the DID hashes. */
export async function readKeyHistory(did: string, log: unknown): Promise<KeyHistory> {
  const broken = (problem: string) => new AttestError('history-broken', `The log of ${did} ${problem}`)
  const entries = arrayOf(log)
    .map(objectOf)
    .filter(({ nullified }) => nullified !== true)
  if (entries.length === 0) throw broken('has no operations')
  if (entries.length > MAX_OPERATIONS) throw broken(`has over ${MAX_OPERATIONS} operations`)

  const history: KeyHistory = { keys: [], operations: entries.length }
  let previous: { cid: string; rotation: unknown[] } | undefined
  for (const [index, entry] of entries.entries()) {
    const brokenHere = (problem: string) => broken(`breaks at operation ${index + 1}, which ${problem}`)
    const operation = objectOf(entry.operation)
    const keys = keysAfter(operation)
    const at = readInstant(entry.createdAt)
    const cid = await recordCid(operation).catch(() => undefined)
    if (!keys || !cid || at === undefined) throw brokenHere('is malformed')
    if (entry.cid !== cid) throw brokenHere('does not match its CID')
    if (operation.prev !== (previous?.cid ?? null)) throw brokenHere('does not follow the one before')
    if (!previous && did !== `did:plc:${await shortHash(encodeRecord(operation))}`) {
      throw brokenHere('creates another DID')
    }
    if (!(await isSignedByAny(operation, (previous ?? keys).rotation))) {
      throw brokenHere('is not signed by a rotation key')
    }
    advance(history.keys, keys.methods, at)
    if (operation.type === 'plc_tombstone') history.endedAt = at
    previous = { cid, rotation: keys.rotation }
  }
  return history
}
