import { type EventCard, toCard } from '../core/records/card.ts'
import { EVENT_COLLECTIONS } from '../core/records/collections.ts'
import { readEvent } from '../core/records/event.ts'
import { addressOf, canonicalEventUri } from '../core/records/uris.ts'
import { MINUTE } from '../core/time/instants.ts'
import { allCards } from './cards.ts'
import type { Store } from './database.ts'
import { intentsOf, isEdit } from './outbox.ts'
import { eventRow, isLive, overlayEvent } from './overlay.ts'

/** How far the index's feed may trail the stream. After that, an event that it leaves out was left out on purpose. */
const FEED_LAG = 5 * MINUTE

/** Every listed event: the index's cards, corrected by what the stream and the account's own edits say since. */
export function listedEvents(store: Store, account: string | undefined): Promise<EventCard[]> {
  return store.read(async () => {
    const [feedCards, rows, intents, feed] = await Promise.all([
      allCards(store),
      store.records.where('collection').anyOf(EVENT_COLLECTIONS).toArray(),
      intentsOf(store, account ?? ''),
      store.setting('feed'),
    ])
    const cards = new Map(feedCards.map((card) => [canonicalEventUri(card.uri), card]))
    const copies = Map.groupBy(rows, ({ uri }) => canonicalEventUri(uri))
    const edits = Map.groupBy(intents.filter(isEdit), ({ eventUri }) => eventUri)
    for (const uri of new Set([...copies.keys(), ...edits.keys()])) {
      const row = eventRow(copies.get(uri) ?? [])
      const card = cards.get(uri)
      const fresh = (row?.streamedAt ?? -Infinity) > (feed?.syncedAt ?? 0) - FEED_LAG || addressOf(uri).repo === account
      const supersedes = card && row ? row.rev >= card.rev && (row.deleted || row.cid !== card.cid) : fresh
      if (!supersedes && !edits.has(uri)) continue

      const event = readEvent(overlayEvent(isLive(row) ? row.value : undefined, edits.get(uri) ?? []), row?.places)
      if (!event?.listed) {
        cards.delete(uri)
        continue
      }
      const newer = toCard({ uri, cid: row?.cid ?? '', rev: row?.rev ?? '' }, event)
      const { going, interested, lat, lon, approximate } = card ?? {}
      const keepsPoint = newer.lat === undefined && newer.place === card?.place
      cards.set(uri, { ...newer, going, interested, ...(keepsPoint && { lat, lon, approximate }) })
    }
    return [...cards.values()]
  })
}
