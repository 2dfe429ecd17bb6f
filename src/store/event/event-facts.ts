import { can, readCoHosts } from '../../domain/event/permissions.ts'
import { PROOF } from '../../domain/records/nsids.ts'
import type { JsonObject } from '../../lib/json.ts'
import { holds, rowsSeenBy, versionsSeenWith } from '../account/access.ts'
import { findCard } from '../discover/cards.ts'
import type { Store } from '../engine/database.ts'
import { rowsOfGuests } from '../guests/guest-rows.ts'
import { allIntentsFor, isAboutEvent, isEdit, recordIntents, seriesOfIntent } from '../outbox/outbox.ts'
import { eventRow, overlayEvent } from '../outbox/overlay.ts'
import { noteInHand } from '../quota/in-hand.ts'
import { copiesOfEvent } from './event-rows.ts'

async function ownRows(store: Store, uri: string, viewer: string) {
  const copies = await copiesOfEvent(store, uri)
  const coHosts = readCoHosts(eventRow(copies)?.value).map(({ did }) => did)
  return [...copies, ...(await rowsOfGuests(store, uri, [...new Set([viewer, ...coHosts])]))]
}

/** With `own`, only the rows about the viewer and the co-hosts are read. */
export async function eventFacts(store: Store, uri: string, viewer: string, extent: 'all' | 'own') {
  noteInHand(uri)
  const [allRows, saved, offer, allVersions, list, allIntents, feedCard, desk] = await Promise.all([
    extent === 'all' ? store.records.where({ eventUri: uri }).toArray() : ownRows(store, uri, viewer),
    store.saved.get(uri),
    store.offers.get([viewer, uri]),
    store.versions.where({ eventUri: uri }).toArray(),
    store.guestLists.get(uri),
    allIntentsFor(store, viewer, uri),
    findCard(store, uri),
    store.desks.get([viewer, uri]),
  ])
  const rows = await rowsSeenBy(store, viewer, allRows)
  const intents = allIntents.filter(isAboutEvent)
  const seriesUri = intents.map(seriesOfIntent).find(Boolean)
  const stored = eventRow(rows)?.value
  const record: JsonObject = overlayEvent(stored, intents.filter(isEdit)) ?? stored ?? {}
  const hosts = readCoHosts(record)
  const proofs = can(viewer, 'edit', { uri }) ? await recordIntents(store, viewer, `at://${viewer}/${PROOF}/`) : []
  return {
    uri,
    viewer,
    allRows,
    rows,
    /** The last known record with its unsent edits, which says who is invited and on what terms. */
    record,
    hosts,
    offer,
    list,
    intents,
    /** The viewer's decisions, reply and proofs that have yet to go. */
    unsent: [...allIntents.filter((intent) => intent.kind === 'record'), ...proofs],
    word: desk?.word,
    door: can(viewer, 'checkIn', { uri, hosts }) ? await store.doors.get([viewer, uri]) : undefined,
    feedCard,
    saved: holds(viewer, saved),
    versions: versionsSeenWith(rows, allVersions),
    /** A date's edits wait while there is a question about its series. */
    holdingBack: seriesUri ? await recordIntents(store, viewer, seriesUri) : [],
  }
}

/** The rows that bear on one event, as far as one account may see them. */
export type EventFacts = Awaited<ReturnType<typeof eventFacts>>
