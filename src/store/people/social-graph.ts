import { BLOCK, FOLLOW } from '../../domain/records/nsids.ts'
import { addressOf } from '../../domain/records/uris.ts'
import { heldBy } from '../account/access.ts'
import type { Store } from '../engine/database.ts'
import type { Intent, RecordIntent } from '../engine/intents.ts'
import { recordIntents } from '../outbox/outbox.ts'

/** The people who matter to one account. */
export interface SocialGraph {
  follows: Set<string>
  blocked: Set<string>
  /** Blocked by way of a list that the account subscribes to. */
  listed: Set<string>
  muted: Set<string>
}

export const isRelationChange = (intent: Intent): intent is RecordIntent =>
  intent.kind === 'record' && [FOLLOW, BLOCK].includes(addressOf(intent.uri).collection)

/** With its unsent follows and blocks. */
export async function socialGraphOf(store: Store, account = ''): Promise<SocialGraph> {
  const [graph, mutes, unsent] = await Promise.all([
    store.graphs.get(account),
    store.mutes.toArray(),
    recordIntents(store, account, `at://${account}/app.bsky.graph.`),
  ])
  const [follows, blocked] = [new Set(graph?.follows), new Set(graph?.blocks)]
  for (const { uri, value } of unsent) {
    const { collection, rkey: other } = addressOf(uri)
    const related = collection === FOLLOW ? follows : blocked
    if (value) related.add(other)
    else related.delete(other)
  }
  return {
    follows,
    blocked,
    listed: new Set(graph?.listed?.dids),
    muted: new Set(heldBy(account, mutes).map(({ did }) => did)),
  }
}

/** Whether the account's repository is known to hold the follow, which is what the Worker goes by. */
export const hasSentFollow = async (store: Store, account: string, did: string): Promise<boolean> =>
  !!(await store.graphs.get(account))?.follows.includes(did)

export const hides = (graph: SocialGraph | undefined, did: string): boolean =>
  !!graph && (graph.blocked.has(did) || graph.listed.has(did) || graph.muted.has(did))
