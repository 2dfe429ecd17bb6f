import { replyUri } from '../../domain/admission/declarations.ts'
import { type Reply, writeReply } from '../../domain/admission/reply.ts'
import { rowsAbout } from '../account/access.ts'
import type { Store } from '../engine/database.ts'
import type { ShownEvent } from '../event/shown-event.ts'
import { prevailingRows } from '../outbox/overlay.ts'
import { queueRecords } from '../outbox/queue-records.ts'
import { deskKeyFor } from './desk-state.ts'

/** Queues what a guest tells the hosts, in place of what they said before. */
export async function replyToHosts(
  store: Store,
  { uri, viewer, value, event, reply: earlier }: ShownEvent,
  said: Pick<Reply, 'answers' | 'friends'>,
  now: number,
): Promise<void> {
  const reply = { ...said, event: uri, guest: viewer, at: Math.max(now, (earlier?.at ?? 0) + 1) }
  const [answer] = prevailingRows(await rowsAbout(store, uri, viewer))
  const destination = { eventUri: uri, answerKey: deskKeyFor(value, answer) }
  return queueRecords(
    store,
    viewer,
    [{ uri: replyUri(reply), value: writeReply(reply), title: event.name, ...destination }],
    now,
  )
}
