import { recordCid } from '../../domain/attest/crypto/dag-cbor.ts'
import { inCurrentShape } from '../../domain/editing/current-shape.ts'
import { can } from '../../domain/event/permissions.ts'
import { restrictionOn } from '../../domain/moderation/restrictions.ts'
import { newRecordKey } from '../../domain/records/keys.ts'
import { POST } from '../../domain/records/nsids.ts'
import { recordUri } from '../../domain/records/uris.ts'
import { type BlueskyReply, type PostDraft, writePost } from '../../domain/social/bluesky-post.ts'
import { Store } from '../engine/database.ts'
import type { BlueskyThreadRow } from '../engine/rows.ts'
import { saveEvent } from '../event/save-event.ts'
import type { ShownEvent } from '../event/shown-event.ts'
import { queueRecords } from '../outbox/queue-records.ts'
import { hides, socialGraphOf } from '../people/social-graph.ts'
import { writeWithEviction } from '../quota/quota.ts'

const MAX_THREADS = 100

/** Queues a host's post about their event, and the edit that has the event's page show its replies. */
export async function postToBluesky(store: Store, shown: ShownEvent, draft: PostDraft, now: number): Promise<void> {
  const { viewer: account, uri: eventUri, value: base, event } = shown
  if (!base || event.sealed || !can(account, 'edit', shown))
    throw new RangeError('Only its owner can post an open event')
  const uri = recordUri({ repo: account, collection: POST, rkey: newRecordKey() })
  const value = writePost(draft, base, now)
  const bskyPostRef = { uri, cid: await recordCid(value), showComments: true }
  await writeWithEviction(store, ['outbox'], async () => {
    await queueRecords(store, account, [{ uri, value, eventUri, title: event.name }], now)
    await saveEvent(
      store,
      { account, value: { ...inCurrentShape(base), bskyPostRef }, editing: { eventUri, base } },
      now,
    )
  })
}

export function storeReplies(store: Store, row: BlueskyThreadRow): Promise<void> {
  return store.write(['blueskyThreads'], async () => {
    await store.blueskyThreads.put(row)
    await store.blueskyThreads.orderBy('fetchedAt').reverse().offset(MAX_THREADS).delete()
  })
}

/** As they were last fetched, without those by or under anyone who is hidden from the viewer. */
export async function repliesTo(store: Store, postUri: string, viewer: string): Promise<BlueskyReply[]> {
  const [row, graph, restrictions] = await Promise.all([
    store.blueskyThreads.get(postUri),
    socialGraphOf(store, viewer),
    store.setting('restrictions'),
  ])
  const isHidden = (did: string) =>
    hides(graph, did) || restrictionOn(restrictions, did, { viewer, now: Date.now() }).isHidden
  return (row?.replies ?? []).filter(({ author, under }) => ![author.did, ...under].some(isHidden))
}
