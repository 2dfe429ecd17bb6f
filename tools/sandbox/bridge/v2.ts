import { isSeqCursor } from './event-log.ts'
import { createFilter } from './filter.ts'
import type { Protocol } from './protocol.ts'
import { RequestError, readWholeNumber } from './request-error.ts'

const METHOD = 'network.bsky.jetstream.subscribeEvents'
const V1_PARAMETERS = ['wantedCollections', 'wantedDids', 'requireHello', 'compress']

/** Jetstream as an XRPC subscription. */
export const v2: Protocol = {
  version: 2,
  path: `/xrpc/${METHOD}`,
  subprotocol: 'xrpc.v1.json',

  readRequest(params) {
    const outdatedName = V1_PARAMETERS.find((name) => params.has(name))
    if (outdatedName) throw new RequestError(`${outdatedName} is a parameter of /subscribe, not of ${METHOD}`)
    if (params.has('zstdDictionary')) throw new RequestError('The sandbox does not compress its stream')
    const filter = createFilter({
      collections: params.getAll('collections'),
      dids: params.getAll('dids'),
      kinds: params.getAll('kinds'),
      maxMessageSizeBytes: readWholeNumber(params, 'maxMessageSizeBytes') ?? 0,
    })
    return { filter, awaitsHello: false }
  },

  resume(log, cursor) {
    const { events, outdated } = log.replay(cursor)
    if (!outdated) return { events }
    const message = `Cursor ${cursor} is older than the replay window`
    if (isSeqCursor(cursor)) throw new RequestError(message, 'CursorTooOld')
    return { events, notice: frame('info', { name: 'OutdatedCursor', message }) }
  },

  readMessage() {
    throw new RequestError('This stream takes no messages')
  },

  encode({ seq, did, timeUs, ...body }) {
    const header = { seq, did, time: toMicrosecondDatetime(timeUs) }
    if (body.kind === 'commit') return frame('commit', { ...header, ...body.commit })
    const { kind, ...relayEvent } = body
    return frame(kind, { ...header, ...relayEvent })
  },
}

function frame(type: string, payload: object): string {
  return JSON.stringify({ $type: 'message', payload: { $type: `${METHOD}#${type}`, ...payload } })
}

function toMicrosecondDatetime(timeUs: number): string {
  const microseconds = String(timeUs % 1000).padStart(3, '0')
  return new Date(Math.floor(timeUs / 1000)).toISOString().replace('Z', `${microseconds}Z`)
}
