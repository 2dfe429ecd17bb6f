import type { EvidenceReply, Evidence, Question } from '../../domain/attest/evidence.ts'
import { parseRecordUri } from '../../domain/records/uris.ts'
import { getRecord } from '../repo/repo.ts'
import { fetchJson, type Fetch, XrpcError } from '../xrpc.ts'
import { type Directory, fetchDidDocument, resolveDid, UnknownIdentityError } from './identity.ts'

export const isPlcDid = (did: string): boolean => /^did:plc:[a-z2-7]{24}$/.test(did)

/** Directories let browsers reuse an answer for minutes, in which a key may have been published or removed. */
const uncached =
  (fetch: Fetch): Fetch =>
  (url, init) =>
    fetch(url, { ...init, cache: 'no-store' })

/** A DID's operations, unchecked. Undefined if the directory does not know it; only did:plc has any. */
export async function fetchAuditLog({ plcUrl, fetch }: Directory, did: string): Promise<unknown> {
  if (!isPlcDid(did)) return undefined
  try {
    return await fetchJson(uncached(fetch), `${plcUrl.replace(/\/$/, '')}/${did}/log/audit`)
  } catch (error) {
    if (error instanceof XrpcError && error.status === 404) return undefined
    throw error
  }
}

/** Undefined only on the word of the owner's own PDS. An account that is deactivated or moving may come back. */
async function fetchRecord(directory: Directory, uri: string): Promise<unknown> {
  const address = parseRecordUri(uri)
  if (!address) return undefined
  const { pds } = await resolveDid(directory, address.repo)
  return (await getRecord({ origin: pds, fetch: directory.fetch }, address))?.value
}

const FETCHERS: Record<Question['kind'], (directory: Directory, id: string) => Promise<unknown>> = {
  didDocument: fetchDidDocument,
  auditLog: fetchAuditLog,
  record: fetchRecord,
}

/** Evidence straight from the directory and each owner's PDS. The index has no say. */
export function networkEvidence(directory: Directory, clock: () => number): Evidence {
  const fresh = { ...directory, fetch: uncached(directory.fetch) }
  return async ({ kind, id }): Promise<EvidenceReply> => {
    try {
      const value = await FETCHERS[kind](fresh, id)
      return value === undefined ? { status: 'absent', asOf: clock() } : { status: 'found', value, asOf: clock() }
    } catch (error) {
      return error instanceof UnknownIdentityError ? { status: 'absent', asOf: clock() } : { status: 'unavailable' }
    }
  }
}
