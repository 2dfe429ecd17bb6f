import { type EventCard, eventOfCard } from '../../domain/event/card.ts'
import { readEvent } from '../../domain/event/event.ts'
import { isEventForm } from '../../domain/records/registry.ts'
import { canonicalEventUri } from '../../domain/records/uris.ts'
import { objectOf } from '../../lib/json.ts'
import type { Arrivals, Store } from '../engine/database.ts'
import type { VersionRow } from '../engine/rows.ts'
import { noteInHand } from '../quota/in-hand.ts'
import type { ShownEvent } from './shown-event.ts'

/** A PDS serves only an event's latest version, and an RSVP may pin the one that has just been replaced. */
export async function keepReplacedVersions(store: Store, { stored }: Arrivals): Promise<void> {
  const replaced = stored.flatMap(({ before, after }): VersionRow[] => {
    if (!before?.cid || before.cid === after.cid || before.unopened || !isEventForm(before.collection)) return []
    const { uri, cid, value, places } = before
    const event = readEvent(value, places)
    return event ? [{ cid, uri, eventUri: canonicalEventUri(uri), event, partial: false }] : []
  })
  if (replaced.length) await store.versions.bulkPut(replaced)
}

/** An event that is in a calendar by its card alone outlives the card, so that it can be shown as removed. */
export async function keepWithdrawnCards(store: Store, cards: EventCard[]): Promise<void> {
  const views = await store.views
    .where('subject')
    .anyOf(cards.map(({ uri }) => canonicalEventUri(uri)))
    .toArray()
  const byCardAlone = new Set(
    views.flatMap(({ view, subject, value }) => (view === 'agenda' && objectOf(value).partial ? subject : [])),
  )
  const kept = cards
    .map((card) => ({
      cid: card.cid,
      uri: card.uri,
      eventUri: canonicalEventUri(card.uri),
      event: eventOfCard(card),
      partial: true,
    }))
    .filter(({ eventUri }) => byCardAlone.has(eventUri))
  if (kept.length) await store.versions.bulkPut(kept)
}

/** Keeps the version on show, which may be known only from a card that the feed will take back. */
export async function rememberVersion(
  store: Store,
  { uri, subject, event, partial }: ShownEvent,
  acknowledged?: true,
): Promise<void> {
  if (!subject) return
  await store.write(['versions'], () => {
    noteInHand(uri)
    return store.versions.put({ ...subject, eventUri: uri, event, partial, acknowledged })
  })
}
