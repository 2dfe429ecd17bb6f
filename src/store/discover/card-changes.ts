import type { ChangesPage } from '../../atproto/api/index-api.ts'
import { type EventCard, toCard } from '../../domain/event/card.ts'
import { readEvent } from '../../domain/event/event.ts'
import { EVENT, isEventCollection } from '../../domain/records/nsids.ts'
import { canonicalEventUri } from '../../domain/records/uris.ts'
import type { Point } from '../../lib/geo/sphere.ts'
import { compact } from '../../lib/json.ts'
import { bySoonest, hasEnded } from '../../lib/time/schedule.ts'
import type { Arrivals, Store } from '../engine/database.ts'
import type { Source } from '../engine/next-row.ts'
import { exists, isLive } from '../engine/records.ts'
import type { RecordRow, StoredCard } from '../engine/rows.ts'
import { keepWithdrawnCards } from '../event/versions.ts'
import { rememberPeople } from '../people/remember-people.ts'
import { doubtAfterCards } from '../rsvp/doubts.ts'
import { isAheadOfFeed, MAX_PACK, packOf } from './cards.ts'

const PEOPLE_AT_ONCE = 250

/** Gives an event's card, or none, in place of the one that is held. */
type CardChange = [uri: string, change: (held: StoredCard | undefined) => StoredCard | undefined]

async function changeCards(store: Store, changes: CardChange[], now: number): Promise<void> {
  const withdrawn: EventCard[] = []
  // A pack at a time: copying it all in one task would freeze a slow phone.
  for (const [id, inPack] of Map.groupBy(changes, ([uri]) => packOf(uri))) {
    const before = (await store.cardPacks.get(id))?.cards ?? []
    const byUri = new Map<string, StoredCard | undefined>(before.map((card) => [canonicalEventUri(card.uri), card]))
    for (const [uri, change] of inPack) byUri.set(canonicalEventUri(uri), change(byUri.get(canonicalEventUri(uri))))
    withdrawn.push(...before.filter(({ uri }) => !byUri.get(canonicalEventUri(uri))))
    const cards = [...byUri.values()]
      .flatMap((card) => (card && !hasEnded(card, now) ? card : []))
      .toSorted(bySoonest)
      .slice(0, MAX_PACK)
    if (cards.length !== before.length || cards.some((card, i) => card !== before[i]))
      await store.cardPacks.put({ id, cards })
  }
  if (withdrawn.length) await keepWithdrawnCards(store, withdrawn)
}

/** The index rounds a point to about a metre. */
const isSamePoint = (a: Partial<Point>, b: Partial<Point>): boolean =>
  (['lat', 'lon'] as const).every((axis) => Math.abs((a[axis] ?? Number.NaN) - (b[axis] ?? Number.NaN)) < 1e-5)

/** A card for a newer version, with what only the index knows: the counts, the point of an address and its town. */
export function withIndexFacts(card: EventCard, indexed: EventCard | undefined): EventCard {
  const { going, interested, lat, lon, approximate, place, townNames } = indexed ?? {}
  const keepsPoint = card.lat === undefined && card.place === place
  const hasMoved = !keepsPoint && !(card.place === place && isSamePoint(card, { lat, lon }))
  return compact({
    ...card,
    going,
    interested,
    ...(keepsPoint && { lat, lon, approximate }),
    ...(!hasMoved && { townNames }),
  })
}

function cardAfter(row: RecordRow, source: Source, held: StoredCard | undefined): StoredCard | undefined {
  const { uri, cid = '', rev, streamedAt } = row
  // A legacy original stays beside its migrated copy, and is not the one that is listed.
  const isOtherCopy = !!held && held.uri !== uri && (!isLive(row) || row.collection !== EVENT)
  // A PDS overrules a revision that the stream made up.
  const isOlder = !!held && rev < held.rev && !(source === 'pds' && held.streamedAt)
  if (isOtherCopy || isOlder || (held ? isLive(row) && cid === held.cid : source !== 'stream')) return held
  const event = isLive(row) ? readEvent(row.value, row.places) : undefined
  if (!event?.listed) return undefined
  const card = withIndexFacts(toCard({ uri, cid, rev }, event), held)
  return compact({ ...card, streamedAt, provisional: held ? held.provisional : true })
}

/** Keeps the cards as new as the records that pass by. Only the stream adds one: the index may have turned it down. */
export async function updateCards(store: Store, { stored, dropped, source, now }: Arrivals): Promise<void> {
  const changed = stored.filter(({ before, after }) => before?.cid !== after.cid || exists(before) !== exists(after))
  const rows = [...changed.map(({ after }) => after), ...dropped].filter((row) => isEventCollection(row.collection))
  await changeCards(
    store,
    rows.map((row) => [row.uri, (held) => cardAfter(row, source, held)]),
    now,
  )
}

/** Applies a page of the index's feed with its cursor, unless another tab has moved on from `askedWith`. */
export function applyChanges(store: Store, page: ChangesPage, askedWith: string | undefined, now: number) {
  const arriving =
    (card: EventCard): CardChange[1] =>
    (held) =>
      held && isAheadOfFeed(held, now) && held.rev > card.rev && held.cid !== card.cid
        ? withIndexFacts(held, card)
        : card
  return store.write(['cardPacks', 'people', 'settings'], async () => {
    if ((await store.setting('feed'))?.cursor !== askedWith) return
    if (page.reset) await store.cardPacks.clear()
    const removals = page.removed.map((uri): CardChange => [uri, () => undefined])
    await changeCards(store, [...removals, ...page.cards.map((card): CardChange => [card.uri, arriving(card)])], now)
    for (let start = 0; start < page.people.length; start += PEOPLE_AT_ONCE)
      await rememberPeople(store, page.people.slice(start, start + PEOPLE_AT_ONCE))
    await doubtAfterCards(store, page.cards)
    await store.setSetting('feed', { cursor: page.cursor, syncedAt: now })
  })
}
