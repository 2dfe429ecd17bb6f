import { isValidDid, isValidTid } from '@atproto/syntax'
import { parseRecordUri } from '../../domain/records/uris.ts'
import { isObject, type JsonObject, objectOf, textOf } from '../../lib/json.ts'
import { HOUR, readInstant, SECOND } from '../../lib/time/instants.ts'

const V1_PATH = '/subscribe'
const V2_PATH = '/xrpc/network.bsky.jetstream.subscribeEvents'

/** How far back Jetstream can replay by default. Version 1 does not say when a cursor is older. */
export const REPLAY_WINDOW = 36 * HOUR

/** Hosts stamp an event at slightly different times, so a resumed stream starts a little early. */
export const REWIND_US = 5 * SECOND * 1000

export interface JetstreamEndpoint {
  url: string
  version: 1 | 2
}

/** A message's number at the endpoint that sent it. It means nothing at any other. */
export interface HostSeq {
  url: string
  seq: number
}

/**
 * How far a stream has been read. The time holds across hosts, but the new server takes a recent one to mean the start
 * of its current segment, up to an hour back. Only a sequence number is exact there.
 */
export interface StreamCursor {
  /** Unix microseconds. */
  timeUs: number
  at?: HostSeq
}

interface Stamped {
  did: string
  /** Unix microseconds. */
  timeUs: number
  /** The original server gives none. */
  seq?: number
}

export interface StreamCommit extends Stamped {
  kind: 'commit'
  uri: string
  collection: string
  rev: string
  /** Absent for a delete. */
  record?: { cid: string; value: JsonObject }
}

export type StreamMessage =
  | StreamCommit
  | (Stamped & { kind: 'identity'; handle?: string })
  | (Stamped & { kind: 'account'; active: boolean; status?: string })
  /** The repository's earlier records are void. */
  | (Stamped & { kind: 'sync' })
  /** The cursor was older than the replay window. */
  | { kind: 'gap' }
  | { kind: 'unusable'; timeUs?: number; seq?: number }

/** A URL's path gives its protocol. A bare host is tried as version 2, then as version 1. */
export function jetstreamEndpoints(urls: readonly string[]): JetstreamEndpoint[] {
  return urls.flatMap((given): JetstreamEndpoint[] => {
    const url = given.trim().replace(/^http/, 'ws').replace(/\/$/, '')
    if (url.endsWith(V1_PATH)) return [{ url, version: 1 }]
    if (url.endsWith(V2_PATH)) return [{ url, version: 2 }]
    return [
      { url: url + V2_PATH, version: 2 },
      { url: url + V1_PATH, version: 1 },
    ]
  })
}

export interface Subscription {
  collections: readonly string[]
  /** Leave out the whole network's identity and account events, where the protocol can. */
  commitsOnly?: boolean
  /** With none, the stream starts at the present. */
  cursor?: StreamCursor
}

export const seqAt = ({ url }: JetstreamEndpoint, cursor: StreamCursor | undefined): number | undefined =>
  cursor?.at?.url === url ? cursor.at.seq : undefined

export function subscriptionUrl(endpoint: JetstreamEndpoint, subscription: Subscription): string {
  const url = new URL(endpoint.url)
  const filter = endpoint.version === 2 ? 'collections' : 'wantedCollections'
  for (const collection of subscription.collections) url.searchParams.append(filter, collection)
  if (subscription.commitsOnly && endpoint.version === 2) url.searchParams.set('kinds', 'commit')
  const { cursor } = subscription
  if (cursor) url.searchParams.set('cursor', String(seqAt(endpoint, cursor) ?? cursor.timeUs - REWIND_US))
  return url.href
}

function microseconds(time: unknown): number | undefined {
  const milliseconds = readInstant(time)
  if (milliseconds === undefined) return undefined
  return milliseconds * 1000 + Number(/\.\d{3}(\d{3})/.exec(String(time))?.[1] ?? 0)
}

function readCommit(
  stamp: Stamped,
  { rev, operation, collection, rkey, cid, record }: JsonObject,
): StreamCommit | undefined {
  const uri = `at://${stamp.did}/${textOf(collection)}/${textOf(rkey)}`
  const address = typeof rkey === 'string' && parseRecordUri(uri)
  if (!address || !isValidTid(rev)) return undefined
  const commit = { ...stamp, kind: 'commit', uri, collection: address.collection, rev } as const
  if (operation === 'delete') return commit
  return typeof cid === 'string' && isObject(record) ? { ...commit, record: { cid, value: record } } : undefined
}

function readStamped(kind: unknown, stamp: Stamped, body: JsonObject): StreamMessage | undefined {
  switch (kind) {
    case 'commit':
      return readCommit(stamp, isObject(body.commit) ? body.commit : body)
    case 'identity':
      return { ...stamp, kind, handle: textOf(objectOf(body.identity).handle) }
    case 'account': {
      const { active, status } = objectOf(body.account)
      return typeof active === 'boolean' ? { ...stamp, kind, active, status: textOf(status) } : undefined
    }
    case 'sync':
      return { ...stamp, kind }
    default:
      return undefined
  }
}

/** Reads a frame of either protocol. It never throws, so one bad frame cannot stop a stream. */
export function readStreamMessage(data: unknown): StreamMessage {
  let frame: JsonObject
  try {
    frame = objectOf(JSON.parse(String(data)))
  } catch {
    return { kind: 'unusable' }
  }
  const body = isObject(frame.payload) ? frame.payload : frame
  const kind = body.kind ?? textOf(body.$type)?.split('#')[1]
  if (kind === 'info' && body.name === 'OutdatedCursor') return { kind: 'gap' }
  const timeUs = typeof body.time_us === 'number' ? body.time_us : microseconds(body.time)
  const seq = [body.seq, body.cursor].find((value): value is number => Number.isSafeInteger(value))
  const message = isValidDid(body.did) && timeUs ? readStamped(kind, { did: body.did, timeUs, seq }, body) : undefined
  return message ?? { kind: 'unusable', timeUs, seq }
}
