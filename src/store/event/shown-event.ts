import type { Offer } from '../../domain/attest/read-offer.ts'
import { type EventCard, eventOfCard, rsvpRestriction, toCard } from '../../domain/event/card.ts'
import { type ChangedField, changedFields, type EventVersion } from '../../domain/event/changes.ts'
import { type CalendarEvent, readEvent } from '../../domain/event/event.ts'
import { can } from '../../domain/event/permissions.ts'
import { addressOf } from '../../domain/records/uris.ts'
import { countAnswers, RSVP_STATUSES, type RsvpCounts, type RsvpStatus } from '../../domain/rsvp/rsvp.ts'
import { isAlias, withGuestsNamed } from '../../domain/sealed/hidden-guests.ts'
import { sealedConfirmations, sealOf } from '../../domain/sealed/seal.ts'
import type { JsonObject } from '../../lib/json.ts'
import { holds, rowsSeenBy, versionsSeenWith } from '../account/access.ts'
import { findCard } from '../discover/cards.ts'
import type { Store } from '../engine/database.ts'
import type { Intent } from '../engine/intents.ts'
import { isLive } from '../engine/records.ts'
import type { GuestListRow, RecordRow, VersionRow } from '../engine/rows.ts'
import { intentsFor, recordIntents, seriesOfIntent } from '../outbox/outbox.ts'
import {
  type Delivery,
  deliveryOf,
  eventRow,
  invitedRows,
  type MyAnswer,
  overlayAnswer,
  overlayEvent,
  prevailingRows,
} from '../outbox/overlay.ts'
import { noteInHand } from '../quota/in-hand.ts'
import { countUnseen, decisionIn } from '../rsvp/discreet.ts'
import { lockedCopy } from '../sealed/locked.ts'

export interface Guest {
  did: string
  status: RsvpStatus
}

interface Content extends EventVersion {
  /** The raw record with pending edits; absent while only a card is known. */
  value?: JsonObject
  /** The confirmed version on show, which an RSVP would pin. Absent while there are unsent edits. */
  subject?: { uri: string; cid: string }
  removed: boolean
}

/** Everything that the device knows of one event, as one account should see it. */
export interface ShownEvent extends Content {
  /** Canonical. */
  uri: string
  host: string
  /** The account that it is shown to, or the empty string before sign-in. */
  viewer: string
  card: EventCard
  saved: boolean
  /** Of the host's own unsent edits. */
  delivery?: Delivery
  answer: MyAnswer
  /** The host's verified confirmation, while the answer is still "going". */
  confirmation?: Offer
  /** The host has given them a place: by that signature, or where nothing may be public, without one. */
  confirmed: boolean
  /** It has been sealed with a key that this device lacks. What shows is the last version that could be read. */
  locked: boolean
  counts: RsvpCounts
  /** What differs from the version that was answered. `before` is absent if this device never saw that one. */
  changes?: { before?: CalendarEvent; fields: ChangedField[] }
}

export interface EventWithGuests extends ShownEvent {
  guests: Guest[]
}

function contentOf(row: RecordRow | undefined, card: EventCard | undefined, edits: Intent[], versions: VersionRow[]) {
  const edited = edits.length ? overlayEvent(isLive(row) ? row.value : undefined, edits) : undefined
  const removed = edits.length ? !edited : !!row?.deleted
  const value = edited ?? row?.value
  const event = readEvent(value, row?.places)
  const cardIsNewer = card && !edits.length && (!row || (card.rev > row.rev && card.cid !== row.cid))
  if (event && !cardIsNewer) {
    const subject = isLive(row) && !row.unopened && !edits.length ? { uri: row.uri, cid: row.cid } : undefined
    return { event, value, subject, removed, partial: false } satisfies Content
  }
  const last = card ? { ...card, event: eventOfCard(card), partial: true } : versions.at(-1)
  if (!last) return undefined
  const subject = { uri: last.uri, cid: last.cid }
  return { event: last.event, partial: last.partial, subject, removed: removed && !cardIsNewer } satisfies Content
}

/** Counted here when the whole list is on the device; otherwise the index's figures, moved by an unsent answer. */
function countsOf(confirmed: Guest[], shown: Guest[], list: GuestListRow | undefined, card: EventCard | undefined) {
  const counts = countAnswers(shown)
  if (list?.complete) {
    for (const status of RSVP_STATUSES) counts[status] += list.unseen?.[status] ?? 0
    return counts
  }
  const reported: Partial<RsvpCounts> = list?.reported ?? card ?? {}
  const known = countAnswers(confirmed)
  for (const status of RSVP_STATUSES) counts[status] += Math.max(0, (reported[status] ?? 0) - known[status])
  return counts
}

function changesOf(content: Content, { status, pinnedCid }: MyAnswer, versions: VersionRow[]): ShownEvent['changes'] {
  const { removed, subject } = content
  if (!status || status === 'notgoing' || !pinnedCid || removed || !subject || pinnedCid === subject.cid)
    return undefined
  if (versions.some(({ cid, acknowledged }) => acknowledged && cid === subject.cid)) return undefined
  const before = versions.find(({ cid }) => cid === pinnedCid)
  // A sealed record is also rewritten for every confirmation and new key.
  if (!before) return content.event.sealed ? undefined : { fields: [] }
  const fields = changedFields(before, content)
  return fields.length ? { before: before.event, fields } : undefined
}

/** Every row that bears on one event, as far as one account may see it. */
export async function eventFacts(store: Store, uri: string, viewer: string) {
  noteInHand(uri)
  const [allRows, saved, offer, allVersions, list, intents, feedCard] = await Promise.all([
    store.records.where({ eventUri: uri }).toArray(),
    store.saved.get(uri),
    store.offers.get([viewer, uri]),
    store.versions.where({ eventUri: uri }).toArray(),
    store.guestLists.get(uri),
    intentsFor(store, viewer, uri),
    findCard(store, uri),
  ])
  const rows = await rowsSeenBy(store, viewer, allRows)
  const seriesUri = intents.map(seriesOfIntent).find(Boolean)
  return {
    uri,
    viewer,
    allRows,
    rows,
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

export type EventFacts = Awaited<ReturnType<typeof eventFacts>>

/** Undefined if the facts say nothing of the event itself. */
export function eventFrom(facts: EventFacts): EventWithGuests | undefined {
  const { uri, viewer, allRows, rows, saved, offer, versions, list, intents, feedCard, holdingBack } = facts
  const edits = intents.filter(({ kind }) => kind !== 'answer')
  const content: Content | undefined = contentOf(eventRow(rows), feedCard, edits, versions)
  if (!content) return undefined

  const host = addressOf(uri).repo
  const seal = sealOf(content.value)
  const confirmed = prevailingRows(invitedRows(rows, host, seal)).toSorted(
    (a, b) => (a.createdAt ?? 0) - (b.createdAt ?? 0),
  )
  const mine = confirmed.find(({ did }) => did === viewer)
  const answer = overlayAnswer(mine, intents)
  // An answer that cannot be sent has reached nobody.
  const given = answer.delivery === 'stuck' ? mine?.status : answer.status
  const guests = [
    ...(viewer && given ? [{ did: viewer, status: given }] : []),
    ...confirmed.filter(({ did }) => did !== viewer).map(({ did, status }) => ({ did, status })),
  ]
  const counted = list && { ...list, unseen: countUnseen(list, allRows, rows) }
  const counts = seal ? countAnswers(guests) : countsOf(confirmed, guests, counted, feedCard)
  const placed = seal ? sealedConfirmations(withGuestsNamed(content.value ?? {}, uri, rows)) : []
  counts.going += placed.filter(isAlias).length
  const card = {
    // The index places events that have only an address.
    ...(feedCard?.cid === content.subject?.cid && feedCard),
    ...toCard({ uri, cid: content.subject?.cid ?? '', rev: '' }, content.event),
    rsvp: content.partial && feedCard ? feedCard.rsvp : rsvpRestriction(content.event),
    going: counts.going,
    interested: counts.interested,
  }
  const changes = can(viewer, 'host', facts) ? undefined : changesOf(content, answer, versions)
  const hasPlace = offer?.valid || decisionIn(mine) === 'confirmed' || placed.includes(viewer)
  return {
    ...content,
    uri,
    host,
    viewer,
    card,
    saved,
    confirmation: offer?.valid && answer.status === 'going' ? offer.offer : undefined,
    confirmed: hasPlace && answer.status === 'going',
    locked: !!lockedCopy(rows),
    delivery: deliveryOf([...edits, ...holdingBack]),
    answer,
    guests,
    counts,
    changes,
  }
}

/** Works an event out from its rows, for a command or the sync. Screens read its view instead. */
export const showEvent = (store: Store, uri: string, account = ''): Promise<EventWithGuests | undefined> =>
  store.read(['records'], async () => eventFrom(await eventFacts(store, uri, account)))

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
