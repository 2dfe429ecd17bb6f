import { l } from '@atproto/lex-schema'
import { createFilter } from './filter.ts'
import type { Protocol } from './protocol.ts'
import { RequestError, readWholeNumber } from './request-error.ts'

const clientMessage = l.object({ type: l.string() })
const optionsUpdate = l.object({
  payload: l.object({
    wantedCollections: l.optional(l.array(l.string())),
    wantedDids: l.optional(l.array(l.string())),
    maxMessageSizeBytes: l.optional(l.integer({ minimum: 0 })),
  }),
})

/** The original Jetstream protocol, as the new server speaks it. */
export const v1: Protocol = {
  version: 1,
  path: '/subscribe',

  readRequest(params, headers) {
    if (params.get('compress') === 'true' || headers['socket-encoding']?.includes('zstd')) {
      throw new RequestError('The sandbox does not compress its stream')
    }
    const filter = createFilter({
      collections: params.getAll('wantedCollections'),
      dids: params.getAll('wantedDids'),
      kinds: [],
      maxMessageSizeBytes: readWholeNumber(params, 'maxMessageSizeBytes') ?? 0,
    })
    return { filter, awaitsHello: params.get('requireHello') === 'true' }
  },

  // A cursor that is too old silently starts at the oldest event kept.
  resume: (log, cursor) => ({ events: log.replay(cursor).events }),

  readMessage(text) {
    const message: unknown = JSON.parse(text)
    if (clientMessage.parse(message).type !== 'options_update') return undefined
    const { wantedCollections = [], wantedDids = [], maxMessageSizeBytes = 0 } = optionsUpdate.parse(message).payload
    return createFilter({ collections: wantedCollections, dids: wantedDids, kinds: [], maxMessageSizeBytes })
  },

  encode({ did, seq, timeUs, ...body }) {
    return body.kind === 'sync' ? undefined : JSON.stringify({ did, time_us: timeUs, cursor: seq, ...body })
  },
}

/** The same from the original server, which does not number its events. */
export const originalV1: Protocol = {
  ...v1,
  encode: ({ did, seq: _seq, timeUs, ...body }) =>
    body.kind === 'sync' ? undefined : JSON.stringify({ did, time_us: timeUs, ...body }),
}
