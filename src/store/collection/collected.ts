import { followedBy } from '../../domain/collection/collection.ts'
import { contributorsOf, isMember } from '../../domain/collection/membership.ts'
import { readCollection } from '../../domain/collection/read-collection.ts'
import { COLLECTION, COLLECTION_FOLLOW, EVENT } from '../../domain/records/nsids.ts'
import type { Store } from '../engine/database.ts'
import { isLive, recordsOf } from '../engine/records.ts'
import { intentsOf } from '../outbox/outbox.ts'

/** What has to stay on the device for an account's own and followed collections: their URIs and their events'. */
export async function collectedUris(store: Store, account: string): Promise<string[]> {
  const own = [
    ...(await recordsOf(store, account, [COLLECTION, COLLECTION_FOLLOW])).filter(isLive),
    ...(await intentsOf(store, account)).filter((intent) => intent.kind === 'record'),
  ]
  const followed = own.flatMap(({ value }) => followedBy(value) ?? [])
  const all = [...own, ...(await store.records.bulkGet(followed))]
  const uris = [...followed]
  for (const row of all) {
    const collection = readCollection(row?.value)
    if (!row || !collection) continue
    const group = { ...collection, uri: row.uri }
    const theirs = await Promise.all(contributorsOf(group).map((did) => recordsOf(store, did, [EVENT])))
    uris.push(...group.eventUris, ...theirs.flat().flatMap((event) => (isMember(group, event) ? event.uri : [])))
  }
  return uris
}
