import { parentOf } from '../../domain/event/event.ts'
import { addressOf, repoOf } from '../../domain/records/uris.ts'
import { DAY, HOUR } from '../../lib/time/instants.ts'
import type { Store } from '../engine/database.ts'
import { followedHere, interestsOf, wantOf } from '../engine/retention.ts'
import type { RecordRow } from '../engine/rows.ts'
import { picturesInUse, urisKeptFor, versionsInUse } from './in-use.ts'

export interface Allowance {
  /** Events outside every calendar whose record and guests are kept. */
  openedEvents: number
  /** Records that are worth having or were looked up, but that no kept event needs. */
  otherRecords: number
  /** How long a chosen picture outlives its use, so that discarding a change can be undone. */
  pictureAge: number
  /** Events that stay whatever the allowance. */
  spared?: ReadonlySet<string>
}

const MAX_EVIDENCE = 3000
const MAX_TALKS = 2000

/** How many rows may be added between two prunings. */
const SLACK = 100

const USUAL: Allowance = { openedEvents: 200, otherRecords: 2000, pictureAge: DAY }
export const NOTHING_SPARE: Allowance = { openedEvents: 0, otherRecords: 0, pictureAge: 0 }

/** An unlisted talk has no card, so without its record it would be missing from its conference's timetable. */
function isTalkOf(conferences: Set<string>, { did, value, deleted }: RecordRow): boolean {
  const parent = !deleted && parentOf(value)
  return !!parent && conferences.has(parent) && addressOf(parent).repo === did
}

/** Those beyond what their declarations keep about one subject. Its host's count against no one else's. */
function surplusAmong({ model }: Store, rows: RecordRow[]): RecordRow[] {
  const limitOf = (row: RecordRow | undefined) => (row?.eventUri ? model.registry.of(row.uri)?.keptAtMost : undefined)
  const lastFirst = rows.filter(limitOf).toSorted((a, b) => (addressOf(a.uri).rkey < addressOf(b.uri).rkey ? 1 : -1))
  return [...Map.groupBy(lastFirst, ({ eventUri = '' }) => eventUri)].flatMap(([subject, all]) => {
    const { byAuthor, inAll } = limitOf(all[0]) ?? {}
    const ofGuests = all.filter(({ did }) => did !== repoOf(subject))
    const floods = new Set([...Map.groupBy(ofGuests, ({ did }) => did).values()].flatMap((own) => own.slice(byAuthor)))
    return [...floods, ...ofGuests.filter((row) => !floods.has(row)).slice(inAll)]
  })
}

/** Drops copies beyond the allowance. Unsent work, drafts and the accounts' own calendars are never touched. */
export function prune(store: Store, now: number, allowance: Allowance = USUAL): Promise<void> {
  return store.write(['records', 'evidence', 'pictures', 'drafts', 'areas'], async () => {
    const accounts = await store.accounts.toCollection().primaryKeys()
    const saved = await store.saved.toArray()
    const involved = new Set([
      ...(allowance.spared ?? []),
      ...saved.map(({ eventUri }) => eventUri),
      ...(await Promise.all(['', ...accounts].map((did) => urisKeptFor(store, did)))).flat(),
    ])
    const opened = (await store.guestLists.orderBy('refreshedAt').reverse().primaryKeys()).filter(
      (uri) => !involved.has(uri),
    )
    await store.guestLists.bulkDelete(opened.slice(allowance.openedEvents))

    const rows = await store.records.toArray()
    const own = rows.filter(({ did }) => accounts.includes(did))
    const kept = [...involved, ...opened.slice(0, allowance.openedEvents)]
    // A desk's cursor is good only while its entries are here.
    await store.desks.filter(({ eventUri }) => !kept.includes(eventUri)).delete()
    const interests = interestsOf(accounts, kept, rows, await followedHere(store))
    const latestFirst = rows.toSorted((a, b) => b.storedAt - a.storedAt)
    const byWant = Map.groupBy(latestFirst, (row) => wantOf(store, row, interests))
    const others = [...(byWant.get('spare') ?? []), ...(byWant.get(undefined) ?? [])]
    const talks = new Set(others.filter((row) => isTalkOf(involved, row)).slice(0, MAX_TALKS))
    const dropped = new Set([
      ...others.filter((row) => !talks.has(row)).slice(allowance.otherRecords),
      ...surplusAmong(
        store,
        rows.filter(({ did }) => !accounts.includes(did)),
      ),
    ])
    await store.records.bulkDelete([...dropped].map(({ uri }) => uri))

    await store.evidence.orderBy('asOf').reverse().offset(MAX_EVIDENCE).delete()

    const intents = await store.outbox.toArray()
    const versions = await store.versions.toArray()
    const pinned = new Set(versionsInUse(versions, saved, own, intents))
    const stale = versions.filter((version) => !pinned.has(version) && !allowance.spared?.has(version.eventUri))
    await store.versions.bulkDelete(stale.map(({ cid }) => cid))

    const left = rows.filter((row) => !dropped.has(row))
    const inUse = picturesInUse(left, intents, await store.drafts.toArray())
    await store.pictures
      .filter(({ cid, storedAt }) => !inUse.has(cid) && storedAt <= now - allowance.pictureAge)
      .delete()
  })
}

/** Pruning reads every record, so it waits until an hour has passed or the store has grown. */
export async function pruneIfDue(store: Store, now: number): Promise<void> {
  const size = async () => (await store.records.count()) + (await store.guestLists.count())
  const last = await store.setting('pruned')
  if (last && Math.abs(now - last.at) < HOUR && (await size()) <= last.size + SLACK) return
  await prune(store, now)
  await store.setSetting('pruned', { at: now, size: await size() })
}
