import type { JsonObject } from '../../lib/json.ts'
import { holds, rowsSeenBy, versionsSeenWith } from '../account/access.ts'
import { findCard } from '../discover/cards.ts'
import type { Store } from '../engine/database.ts'
import { intentsFor, isEdit, recordIntents, seriesOfIntent } from '../outbox/outbox.ts'
import { eventRow, overlayEvent } from '../outbox/overlay.ts'
import { noteInHand } from '../quota/in-hand.ts'
import { copiesAndAnswersBy } from './event-rows.ts'

/** With `own`, other people's answers and the host's proofs are left unread. */
export async function eventFacts(store: Store, uri: string, viewer: string, extent: 'all' | 'own') {
  noteInHand(uri)
  const [allRows, saved, offer, allVersions, list, intents, feedCard] = await Promise.all([
    extent === 'all' ? store.records.where({ eventUri: uri }).toArray() : copiesAndAnswersBy(store, uri, viewer),
    store.saved.get(uri),
    store.offers.get([viewer, uri]),
    store.versions.where({ eventUri: uri }).toArray(),
    store.guestLists.get(uri),
    intentsFor(store, viewer, uri),
    findCard(store, uri),
  ])
  const rows = await rowsSeenBy(store, viewer, allRows)
  const seriesUri = intents.map(seriesOfIntent).find(Boolean)
  const stored = eventRow(rows)?.value
  const terms: JsonObject = overlayEvent(stored, intents.filter(isEdit)) ?? stored ?? {}
  return {
    uri,
    viewer,
    allRows,
    rows,
    /** The last known record with its unsent edits, which says who is invited, confirmed in private and declined. */
    terms,
    offer,
    list,
    intents,
    feedCard,
    saved: holds(viewer, saved),
    versions: versionsSeenWith(rows, allVersions),
    /** A date's edits wait while there is a question about its series. */
    holdingBack: seriesUri ? await recordIntents(store, viewer, seriesUri) : [],
  }
}

/** The rows that bear on one event, as far as one account may see them. */
export type EventFacts = Awaited<ReturnType<typeof eventFacts>>
