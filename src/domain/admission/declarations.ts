import { textOf } from '../../lib/json.ts'
import { wideHashOf } from '../../lib/text/hash.ts'
import type { Declaration } from '../records/declaration.ts'
import { DECISION, REPLY } from '../records/nsids.ts'
import { recordUri } from '../records/uris.ts'
import type { Decision } from './decision.ts'
import type { Reply } from './reply.ts'

export const decision: Declaration = {
  nsid: DECISION,
  storage: 'server',
  subject: (_uri, value) => textOf(value?.event),
  wantedFor: ['subject'],
  projections: ['event'],
}

export const reply: Declaration = { ...decision, nsid: REPLY }

export const isDeskEntry = ({ collection }: { collection: string }): boolean =>
  collection === DECISION || collection === REPLY

// No repository has these records. They are filed under their guest, and so are found with that guest's answers.
export const decisionUri = ({ event, guest, by, basis }: Decision): string =>
  recordUri({ repo: guest, collection: DECISION, rkey: `${wideHashOf(event)}.${wideHashOf(`${by} ${basis}`)}` })

export const replyUri = ({ event, guest }: Pick<Reply, 'event' | 'guest'>): string =>
  recordUri({ repo: guest, collection: REPLY, rkey: wideHashOf(event) })
