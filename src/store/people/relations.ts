import { FOLLOW } from '../../domain/records/nsids.ts'
import { addressOf } from '../../domain/records/uris.ts'
import { type Relation, relationUri } from '../../domain/social/declarations.ts'
import { writeInstant } from '../../lib/time/instants.ts'
import { Store } from '../engine/database.ts'
import { queueRecords } from '../outbox/queue-records.ts'

/** Queues following or blocking someone, or the end of it. `title` names them among the unsent changes. */
export function setRelation(
  store: Store,
  {
    account,
    relation,
    other,
    on,
    title,
  }: { account: string; relation: Relation; other: string; on: boolean; title: string },
  now: number,
): Promise<void> {
  if (other === account) throw new RangeError('An account cannot follow or block itself')
  const uri = relationUri(account, relation, other)
  const value = on ? { $type: relation, subject: other, createdAt: writeInstant(now) } : null
  return queueRecords(store, account, [{ uri, value, title }], now)
}

/** Notes what the account's PDS has confirmed, at `rev`. */
export function confirmRelation(store: Store, uri: string, on: boolean, rev: string): Promise<void> {
  const { repo: did, collection, rkey: other } = addressOf(uri)
  const field = collection === FOLLOW ? 'follows' : 'blocks'
  return store.write(['graphs'], async () => {
    if (!(await store.accounts.get(did))) return
    const graph = (await store.graphs.get(did)) ?? { did, follows: [], blocks: [], rev: '', fetchedAt: 0 }
    const others = graph[field].filter((each) => each !== other)
    await store.graphs.put({ ...graph, [field]: on ? [...others, other] : others, changedAtRev: rev })
  })
}
