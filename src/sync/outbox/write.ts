import type { Service } from '../../atproto/xrpc.ts'
import { sealedUri } from '../../domain/records/uris.ts'
import { sealOf, unsealed } from '../../domain/sealed/seal.ts'
import { type JsonObject, sameJson } from '../../lib/json.ts'
import { exists } from '../../store/engine/records.ts'
import type { RecordRow } from '../../store/engine/rows.ts'
import type { Network } from '../network.ts'

/** What sending works with. */
export interface Sending {
  network: Network
  /** The account's PDS, signed in. */
  pds: Service
}

/** One change, of those that an intent comes to. Its collection decides whether it is encrypted, and who gets it. */
export interface Write {
  uri: string
  /** In the clear. Null deletes. */
  value: JsonObject | null
  /** The record that it expects to find there. */
  replaces?: RecordRow
  /** For a sealed answer or note. */
  answerKey?: string
  /** For a discreet answer: this is the host's decision on it, as the first release queued it. */
  byHost?: boolean
}

export const deletionOf = (row: RecordRow): Write => ({ uri: row.uri, value: null, replaces: row })

/** Puts an event or series in the collection that its seal calls for, and takes it out of the others. */
export function moveInto(uri: string, record: JsonObject, copies: RecordRow[]): Write[] {
  const isSealed = !!sealOf(record)
  const target = isSealed ? sealedUri(uri) : uri
  const value = isSealed ? record : unsealed(record)
  const live = copies.filter(exists)
  const replaces = live.find((row) => row.uri === target)
  // A legacy original stays beside a public copy, as Smoke Signal left it, for the sake of old RSVPs.
  const leaving = live.filter((row) => row !== replaces && (isSealed || row.uri === sealedUri(uri)))
  return [...(sameJson(value, replaces?.value) ? [] : [{ uri: target, value, replaces }]), ...leaving.map(deletionOf)]
}
