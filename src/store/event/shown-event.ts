import type { Admission } from '../../domain/admission/guest-list.ts'
import type { Offer } from '../../domain/attest/read-offer.ts'
import { type EventCard, eventOfCard, rsvpRestriction, toCard } from '../../domain/event/card.ts'
import { type ChangedField, changedFields, type EventVersion } from '../../domain/event/changes.ts'
import { type CalendarEvent, readEvent } from '../../domain/event/event.ts'
import { can, type CoHost } from '../../domain/event/permissions.ts'
import { addressOf } from '../../domain/records/uris.ts'
import { RSVP_STATUSES, type RsvpCounts, type RsvpStatus } from '../../domain/rsvp/rsvp.ts'
import { sealOf } from '../../domain/sealed/seal.ts'
import type { JsonObject } from '../../lib/json.ts'
import { ownAdmission } from '../admission/own-admission.ts'
import type { Store } from '../engine/database.ts'
import type { Intent } from '../engine/intents.ts'
import { isLive } from '../engine/records.ts'
import type { GuestListRow, RecordRow, VersionRow } from '../engine/rows.ts'
import { guestLinesFrom } from '../guests/guest-line.ts'
import { storedTallies } from '../guests/guest-packs.ts'
import { type GuestRecords, guestRecordsFrom } from '../guests/guest-records.ts'
import { type GuestTally, sumOf, tallyOf, unknownAliases } from '../guests/guest-tally.ts'
import { type Delivery, deliveryOf, eventRow, type MyAnswer, overlayAnswer, overlayEvent } from '../outbox/overlay.ts'
import { socialGraphOf } from '../people/social-graph.ts'
import { countUnseen } from '../rsvp/discreet.ts'
import { lockedCopy } from '../sealed/locked.ts'
import { eventFacts, type EventFacts } from './event-facts.ts'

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
  /** Whom the owner has named as co-hosts, and what each has said to that. */
  hosts: (CoHost & { response?: 'accepted' | 'declined' })[]
  /** The account that it is shown to, or the empty string before sign-in. */
  viewer: string
  card: EventCard
  saved: boolean
  /** Of the host's own unsent edits. */
  delivery?: Delivery
  answer: MyAnswer
  /** The host's verified confirmation, while the answer is still "going". */
  confirmation?: Offer
  /** Where they stand. Absent if they neither have a place nor want one. */
  admission?: Admission
  /** What they have told the hosts. */
  reply?: GuestRecords['reply']
  confirmed: boolean
  /** It has been sealed with a key that this device lacks. What shows is the last version that could be read. */
  locked: boolean
  /** The answer that the viewer is counted under. One that cannot be sent has reached nobody. */
  given?: RsvpStatus
  counts: RsvpCounts
  /** How many of those going the device has no name for. */
  unnamed: number
  /** What differs from the version that was answered. `before` is absent if this device never saw that one. */
  changes?: { before?: CalendarEvent; fields: ChangedField[] }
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

/** Counted here when the device knows how many answers it lacks; otherwise the index's figures, moved by an unsent one. */
function countsOf(known: RsvpCounts, shown: RsvpCounts, list: GuestListRow | undefined, card: EventCard | undefined) {
  const counts = { ...shown }
  if (list?.complete || list?.overflow?.lacking) {
    const more = list.overflow?.lacking ?? list.unseen
    for (const status of RSVP_STATUSES) counts[status] += more?.[status] ?? 0
    return counts
  }
  const reported: Partial<RsvpCounts> = list?.reported ?? card ?? {}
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

const responseIn = ({ status, hosting }: MyAnswer): ShownEvent['hosts'][number]['response'] =>
  status === 'notgoing' ? 'declined' : status === 'going' && hosting ? 'accepted' : undefined

/** Undefined if the facts say nothing of the event itself. */
export function eventFrom(facts: EventFacts, tally: GuestTally): ShownEvent | undefined {
  const { uri, viewer, allRows, rows, saved, offer, versions, list, intents, feedCard, holdingBack } = facts
  const edits = intents.filter(({ kind }) => kind !== 'answer')
  const content: Content | undefined = contentOf(eventRow(rows), feedCard, edits, versions)
  if (!content) return undefined

  const host = addressOf(uri).repo
  const seal = sealOf(content.value)
  const people = new Set([viewer, ...facts.hosts.map(({ did }) => did)])
  const theirRows = rows.filter(({ did, recipient = '' }) => people.has(recipient || did))
  const named = guestRecordsFrom(facts, theirRows, () => [...people])
  const [own] = named
  const mine = own?.answer
  const answer = overlayAnswer(mine, intents)
  const given = (answer.delivery === 'stuck' ? mine?.status : answer.status) ?? undefined
  const held = { ...tally.answers }
  if (mine) held[mine.status]--
  if (given) held[given]++
  const counted = list && { ...list, unseen: countUnseen(list, allRows, rows) }
  const counts = seal ? { ...held } : countsOf(tally.answers, held, counted, feedCard)
  counts.going += unknownAliases(facts, tally)
  const card = {
    // The index places events that have only an address.
    ...(feedCard?.cid === content.subject?.cid && feedCard),
    ...toCard({ uri, cid: content.subject?.cid ?? '', rev: '' }, content.event),
    rsvp: content.partial && feedCard ? feedCard.rsvp : rsvpRestriction(content.event),
    going: counts.going,
    interested: counts.interested,
  }
  const changes = can(viewer, 'edit', facts) ? undefined : changesOf(content, answer, versions)
  const admission = own && ownAdmission(facts, own, answer)
  const confirmed = admission?.standing === 'confirmed'
  const hosts = facts.hosts.map((coHost) => {
    const theirs = named.find(({ did }) => did === coHost.did)?.answer
    return { ...coHost, response: responseIn(coHost.did === viewer ? answer : overlayAnswer(theirs, [])) }
  })
  return {
    ...content,
    uri,
    host,
    hosts,
    viewer,
    card,
    saved,
    confirmation: offer?.valid && confirmed ? offer.offer : undefined,
    admission,
    reply: own?.reply,
    confirmed,
    locked: !!lockedCopy(rows),
    delivery: deliveryOf([...edits, ...holdingBack]),
    answer,
    given,
    counts,
    unnamed: counts.going - held.going,
    changes,
  }
}

/** A long list is not read: its tally is the stored one, as it stood when the present transaction began. */
export async function factsAndTally(store: Store, uri: string, viewer: string) {
  const stored = await storedTallies(store, { uri, viewer })
  const facts = await eventFacts(store, uri, viewer, stored ? 'own' : 'all')
  if (stored) return { facts, tally: sumOf(stored.tallies) }
  const lines = guestLinesFrom(facts, await socialGraphOf(store, viewer), facts.rows)
  return { facts, tally: tallyOf(lines, facts) }
}

/** Works an event out from its rows, for a command or the sync. Screens read its view instead. */
export const showEvent = (store: Store, uri: string, account = ''): Promise<ShownEvent | undefined> =>
  store.read(['records'], async () => {
    const { facts, tally } = await factsAndTally(store, uri, account)
    return eventFrom(facts, tally)
  })
