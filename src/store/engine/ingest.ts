import type { StreamCursor } from '../../atproto/repo/jetstream.ts'
import { addressOf } from '../../domain/records/uris.ts'
import { reactions } from '../reactions.ts'
import { openableAmong, openSealed } from '../sealed/open-sealed.ts'
import type { Arrivals, Store } from './database.ts'
import { nextRow, type RecordUpdate, type Source } from './next-row.ts'
import { unwantedAmong } from './retention.ts'
import type { RecordRow } from './rows.ts'
import { saveCursor } from './stream-cursor.ts'

/** A repository that has been read up to some revision has nothing to learn from an older commit. */
async function withoutReplays(store: Store, updates: RecordUpdate[]): Promise<RecordUpdate[]> {
  const readUpTo = new Map((await store.accounts.toArray()).map(({ did, reconciledRev }) => [did, reconciledRev]))
  return updates.filter(({ uri, rev }) => rev > (readUpTo.get(addressOf(uri).repo) ?? ''))
}

async function changesFrom(store: Store, updates: RecordUpdate[], source: Source, now: number) {
  const held = await store.records.bulkGet(updates.map(({ uri }) => uri))
  const changes = new Map<string, Arrivals['stored'][number]>()
  for (const [i, update] of updates.entries()) {
    const declaration = store.model.registry.of(update.uri)
    const known = changes.get(update.uri)?.after ?? held[i]
    const after = declaration && nextRow(declaration, known, update, source, now)
    if (after) changes.set(update.uri, { before: held[i], after })
  }
  return [...changes.values()]
}

/**
 * The only way into `records`. It stores what is newer than the device's copy, and then opens what is sealed. The
 * stream brings the whole network's commits, so of those it stores only what someone here wants, together with the
 * cursor. Every other source was asked, and may call this within a larger transaction.
 */
export async function ingest(
  store: Store,
  updates: RecordUpdate[],
  source: Source,
  now: number,
  cursor?: StreamCursor,
) {
  const isStream = source === 'stream'
  const openable = isStream ? await openableAmong(store, updates) : undefined
  await store.write(isStream ? ['records', 'settings'] : ['records'], async () => {
    const changes = await changesFrom(store, isStream ? await withoutReplays(store, updates) : updates, source, now)
    const unknown = changes.flatMap(({ before, after }) =>
      !isStream || before || openable?.has(after.uri) ? [] : after,
    )
    const dropped = new Set(unknown.length ? await unwantedAmong(store, unknown) : [])
    const stored = changes.filter(({ after }) => !dropped.has(after))
    if (stored.length) await store.records.bulkPut(stored.map(({ after }) => after))
    for (const react of reactions) await react(store, { source, now, stored, dropped: [...dropped] })
    if (stored.some(({ after }) => after.unopened ?? after.openedWith)) store.afterCommit(openSealed)
    if (cursor) await saveCursor(store, cursor)
  })
}

/**
 * `held` were on the device before their PDS gave `latestRev`, so one with a later revision never came from there. It
 * loses that revision, and yields to the next word on it. What arrived during the request is not touched.
 */
export async function disownAhead(store: Store, held: RecordRow[], latestRev: string): Promise<void> {
  const ahead = new Map(held.filter(({ rev }) => rev > latestRev).map(({ uri, rev }) => [uri, rev]))
  if (!ahead.size) return
  const rows = store.records.where('uri').anyOf([...ahead.keys()])
  await store.write(['records'], () => rows.filter(({ uri, rev }) => rev === ahead.get(uri)).modify({ rev: '' }))
}
