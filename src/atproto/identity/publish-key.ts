// Publishing a host's key as `#attestations`. Their PDS signs the change once given a code that it emails them.
import { multikeyOf, parseDidKey } from '../../domain/attest/crypto/did-key.ts'
import { readKeyHistory } from '../../domain/attest/key-history.ts'
import { KEY_NAME } from '../../domain/attest/names.ts'
import { objectOf, sameJson } from '../../lib/json.ts'
import { type Fetch, fetchJson, hasCode, procedure, type Service, XrpcError, xrpcUrl } from '../xrpc.ts'
import { fetchAuditLog, isPlcDid } from './evidence.ts'
import type { Directory } from './identity.ts'

const MAX_METHODS = 10

type Reason =
  | 'not-plc'
  | 'key-invalid'
  | 'key-exists'
  | 'too-many-keys'
  | 'code-wrong'
  | 'code-expired'
  | 'not-permitted'
  | 'refused'

/** Nothing was changed. Failing to reach a server throws whatever `fetch` threw. */
export class KeySetupError extends Error {
  override readonly name = 'KeySetupError'
  readonly reason: Reason

  constructor(reason: Reason, message: string, options?: ErrorOptions) {
    super(message, options)
    this.reason = reason
  }
}

export interface KeyAccount {
  did: string
  /** Signed in, with `IDENTITY_SCOPE`. */
  pds: Service
  directory: Directory
}

export interface KeyChange {
  /** The `did:key` to publish. Null removes the present one. */
  key: string | null
  /** The key that the person has agreed to lose, if one is published. */
  replaces?: string
}

/** The entry that the owner of a did:web adds to `verificationMethod` in their did.json, which no PDS can edit. */
export function didWebMethod(did: string, key: string) {
  return { id: `${did}#${KEY_NAME}`, type: 'Multikey', controller: did, publicKeyMultibase: multikeyOf(key) }
}

function explain(error: unknown): never {
  if (!(error instanceof XrpcError) || error.status >= 500) throw error
  const fail = (reason: Reason) => new KeySetupError(reason, error.message, { cause: error })
  if (error.status === 401 || error.status === 403) throw fail('not-permitted')
  if (hasCode(error, 'ExpiredToken')) throw fail('code-expired')
  throw fail(hasCode(error, 'InvalidToken') ? 'code-wrong' : 'refused')
}

/** For procedures that answer with no body. */
const ignoringOutput = ({ origin, fetch }: Service): Service => {
  const emptied: Fetch = async (url, init) => {
    const response = await fetch(url, init)
    return response.ok ? new Response('{}') : response
  }
  return { origin, fetch: emptied }
}

/** The verification methods after the change. Undefined if they are so already. */
async function methodsAfter({ did, directory }: KeyAccount, { key, replaces }: KeyChange) {
  if (!isPlcDid(did)) throw new KeySetupError('not-plc', `${did} publishes its keys in its own did.json`)
  if (key !== null && !parseDidKey(key))
    throw new KeySetupError('key-invalid', `${key} is not a P-256 or K-256 did:key`)
  const { keys } = await readKeyHistory(did, await fetchAuditLog(directory, did))
  const methods = new Map(keys.filter(({ until }) => until === undefined).map((period) => [period.name, period.key]))
  const present = methods.get(KEY_NAME)
  if ((present ?? null) === key) return undefined
  if (present && present !== replaces) throw new KeySetupError('key-exists', `${did} already publishes ${present}`)
  if (key) methods.set(KEY_NAME, key)
  else methods.delete(KEY_NAME)
  if (methods.size > MAX_METHODS) throw new KeySetupError('too-many-keys', `A DID can list only ${MAX_METHODS} keys`)
  return Object.fromEntries(methods)
}

/** Has the PDS email a code, having checked that the change can be made. False if it is made already. */
export async function requestKeyCode(account: KeyAccount, change: KeyChange): Promise<boolean> {
  if (!(await methodsAfter(account, change))) return false
  const { origin, fetch } = ignoringOutput(account.pds)
  const url = xrpcUrl(origin, 'com.atproto.identity.requestPlcOperationSignature')
  await fetchJson(fetch, url, { method: 'POST' }).catch(explain)
  return true
}

/** Makes the change and keeps the rest of the DID document. Repeating it after a lost response is safe. */
export async function publishKey(account: KeyAccount, change: KeyChange, code: string): Promise<void> {
  const verificationMethods = await methodsAfter(account, change)
  if (!verificationMethods) return
  const input = { token: code.trim().toUpperCase(), verificationMethods }
  const signed = await procedure(account.pds, 'com.atproto.identity.signPlcOperation', input).catch(explain)
  // The operation replaces every method, so one that changed while it was being signed would be lost.
  if (!sameJson(await methodsAfter(account, change), verificationMethods)) {
    throw new KeySetupError('refused', 'The DID document changed meanwhile')
  }
  const { operation } = objectOf(signed)
  await procedure(ignoringOutput(account.pds), 'com.atproto.identity.submitPlcOperation', { operation }).catch(explain)
}
