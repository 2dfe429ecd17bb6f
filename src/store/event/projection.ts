// The views of an event: its page, its line in the agenda, and its guests.
import { Dexie } from 'dexie'
import type { Admission, Applicant } from '../../domain/admission/admission.ts'
import { can } from '../../domain/event/permissions.ts'
import { EVENT } from '../../domain/records/nsids.ts'
import { RSVP_FORMS } from '../../domain/records/registry.ts'
import { addressOf } from '../../domain/records/uris.ts'
import { countAnswers } from '../../domain/rsvp/rsvp.ts'
import { objectOf, sameJson, textOf } from '../../lib/json.ts'
import { endOf } from '../../lib/time/schedule.ts'
import { type GuestBook, guestBookFrom } from '../admission/guest-book.ts'
import { cardIn, packOf } from '../discover/cards.ts'
import { type RowChange, rowsIn } from '../engine/changes.ts'
import type { Store } from '../engine/database.ts'
import type { ViewRow } from '../engine/rows.ts'
import { type Projection, shownChanges } from '../engine/views.ts'
import { intentsOfSeries, isAboutEvent, isSeriesChange } from '../outbox/outbox.ts'
import type { Delivery } from '../outbox/overlay.ts'
import { type SocialGraph, socialGraphOf, hides } from '../people/social-graph.ts'
import { isDiscreet } from '../rsvp/discreet.ts'
import { eventFacts, eventFrom, type EventWithGuests, type ShownEvent } from './shown-event.ts'

export const GUESTS_PER_PAGE = 100
const MAX_FACES = 5
export const LISTED_STATUSES = ['going', 'interested'] as const
export type ListedStatus = (typeof LISTED_STATUSES)[number]

export interface EventView extends ShownEvent {
  /** For each answer, how many of its guests the viewer is shown by name, and the first few. */
  named: Record<ListedStatus, { count: number; faces: string[] }>
  /** How many of those going the viewer follows. */
  followed: number
  /** How many of those going the device has no name for. */
  unnamed: number
  /** How many people besides the host are known to have answered. */
  answered: number
  /** For an event with a capacity or approval. `own` is the viewer's place. */
  queue?: { admission: Admission; placesLeft?: number; own?: Applicant }
}

/** Without the description and the raw record, which are most of an event's size. */
export type AgendaEntry = Omit<EventView, 'value' | 'confirmation' | 'queue'>

/** A line of the host's list. Someone who is not going, and has no place, has no `standing`. */
export interface HostedGuest extends Partial<Applicant> {
  did: string
  seenAt?: number
  /** Their answer is for the host only. */
  discreet: boolean
  /** The CID of their answer, if it bears signatures. */
  signedCid?: string
  /** The host confirmed them, and can take that back. A signature by a key or an issuer cannot be. */
  withdrawable: boolean
  voided: boolean
  /** Of their unsent proof. */
  delivery?: Delivery
}

/** The guests who gave one answer: those whom the viewer follows first, and hidden ones not at all. */
function guestsWho(answered: ListedStatus, { guests }: EventWithGuests, graph: SocialGraph): string[] {
  const followed = (did: string) => Number(graph.follows.has(did))
  return guests
    .filter(({ did, status }) => status === answered && !hides(graph, did))
    .map(({ did }) => did)
    .toSorted((a, b) => followed(b) - followed(a))
}

export function viewOf(derived: EventWithGuests, graph: SocialGraph, book?: GuestBook): EventView {
  const { guests, ...shown } = derived
  const [going, interested] = [guestsWho('going', derived, graph), guestsWho('interested', derived, graph)]
  const summary = (dids: string[]) => ({ count: dids.length, faces: dids.slice(0, MAX_FACES) })
  const { admission, placesLeft, guests: applicants } = book ?? {}
  return {
    ...shown,
    named: { going: summary(going), interested: summary(interested) },
    followed: going.filter((did) => graph.follows.has(did)).length,
    unnamed: shown.counts.going - countAnswers(guests).going,
    answered: guests.filter(({ did }) => !can(did, 'host', shown)).length,
    queue: admission && { admission, placesLeft, own: applicants?.find(({ did }) => did === shown.viewer) },
  }
}

/** Everyone who has answered or is confirmed, the guest list first and in its order. */
function hostedGuests({ guests, answers, proofs, unsigned, door }: GuestBook): HostedGuest[] {
  const listed = new Map(guests.map((guest) => [guest.did, guest]))
  return [...new Set([...listed.keys(), ...answers.keys()])].map((did) => {
    const answer = answers.get(did)
    return {
      did,
      status: answer?.status,
      ...listed.get(did),
      seenAt: answer?.seenAt,
      discreet: isDiscreet(answer),
      signedCid: answer?.value.signatures ? answer.cid : undefined,
      withdrawable: proofs.has(did) || unsigned.has(did),
      voided: door.voided.includes(did),
      delivery: proofs.get(did)?.delivery,
    }
  })
}

type Row = Omit<ViewRow, 'account' | 'subject'>

/** IndexedDB charges by the row, and a guest who joins changes only the last page. */
const inPages = (view: string, items: unknown[]): Row[] =>
  Array.from({ length: Math.ceil(items.length / GUESTS_PER_PAGE) }, (_, position) => ({
    view,
    position,
    value: items.slice(position * GUESTS_PER_PAGE, (position + 1) * GUESTS_PER_PAGE),
  }))

/** The agenda has what the viewer hosts, attends, is interested in or has saved. */
function agendaRows(view: EventView, graph: SocialGraph): Row[] {
  const { value, confirmation: _, queue: __, ...entry } = view
  const { event, answer, saved, removed, viewer, host } = view
  const attends = answer.status === 'going' || answer.status === 'interested'
  if (!saved && !attends && (removed || !can(viewer, 'host', view))) return []
  const importId = textOf(objectOf(value?.imported).id)
  return [
    {
      // A hidden host's event shows only if the person said that they are going.
      view: hides(graph, host) && answer.status !== 'going' ? 'hiddenAgenda' : 'agenda',
      position: event.startsAt ?? Number.MAX_SAFE_INTEGER,
      until: (event.status === 'postponed' ? undefined : endOf(event)) ?? Number.MAX_SAFE_INTEGER,
      value: { ...entry, event: { ...event, description: undefined, links: [] } } satisfies AgendaEntry,
    },
    ...(importId ? [{ view: 'imported', position: importId, value: null }] : []),
  ]
}

async function rowsFor(store: Store, uri: string, viewer: string, graph: SocialGraph): Promise<Row[]> {
  const facts = await eventFacts(store, uri, viewer)
  // An event of which there is only a card is read from that.
  if (!facts.saved && !facts.list && ![facts.rows, facts.intents, facts.versions].some(({ length }) => length))
    return []
  const shown = eventFrom(facts)
  // The empty row has the view derived again when a card arrives.
  if (!shown) return [{ view: 'event', position: 0, value: null }]
  const manages = can(viewer, 'manageGuests', shown)
  const book = manages || shown.value?.admission ? await guestBookFrom(store, facts) : undefined
  const view = viewOf(shown, graph, book)
  return [
    { view: 'event', position: 0, value: view },
    ...agendaRows(view, graph),
    ...LISTED_STATUSES.flatMap((status) => inPages(status, guestsWho(status, shown, graph))),
    ...(manages && book ? inPages('hostedGuests', hostedGuests(book)) : []),
  ]
}

const eventsOf = (changes: RowChange<{ eventUri: string }>[]) => rowsIn(changes).map(({ eventUri }) => eventUri)

async function viewedEvents(store: Store): Promise<string[]> {
  const keys = await store.views.where(':id').between(['event'], ['event', Dexie.maxKey]).primaryKeys()
  return keys.map(([, , subject]) => subject)
}

/** The events that some people host or have answered. */
async function eventsInvolving(store: Store, dids: string[]): Promise<string[]> {
  if (!dids.length) return []
  const people = new Set(dids)
  const answers = await store.records.where('collection').anyOf(RSVP_FORMS).primaryKeys()
  const theirs = await store.records.bulkGet(answers.filter((uri) => people.has(addressOf(uri).repo)))
  const hosted = (await viewedEvents(store)).filter((uri) => people.has(addressOf(uri).repo))
  return [...hosted, ...theirs.flatMap((row) => row?.eventUri ?? [])]
}

const inOnlyOne = (a: string[] = [], b: string[] = []): string[] => {
  const [inA, inB] = [new Set(a), new Set(b)]
  return [...a, ...b].filter((each) => inA.has(each) !== inB.has(each))
}

export const eventProjection: Projection = {
  name: 'event',
  version: 1,
  views: ['event', 'agenda', 'hiddenAgenda', 'imported', 'hostedGuests', ...LISTED_STATUSES],
  retains: 'agenda',
  sources: {
    saved: eventsOf,
    versions: eventsOf,
    guestLists: eventsOf,
    offers: (changes) => rowsIn(changes).map(({ subjectUri }) => subjectUri),
    // A check-in changes no view.
    doors: (changes) =>
      eventsOf(
        changes.filter(({ before, after }) => !sameJson({ ...before, checkIns: [] }, { ...after, checkIns: [] })),
      ),
    async outbox(changes, store) {
      const intents = rowsIn(shownChanges(changes))
      const series = new Set(intents.filter(isSeriesChange).map(({ uri }) => uri))
      const dates = await Promise.all([...series].map((uri) => intentsOfSeries(store, uri)))
      return [...intents, ...dates.flat()].filter(isAboutEvent).map(({ eventUri }) => eventUri)
    },
    async cardPacks(changes, store) {
      const byPack = Map.groupBy(changes, ({ before, after }) => (before ?? after)?.id)
      return (await viewedEvents(store)).filter((uri) =>
        byPack.get(packOf(uri))?.some(({ before, after }) => !sameJson(cardIn(before, uri), cardIn(after, uri))),
      )
    },
    async sealKeys(changes, store) {
      const hosts = new Set(rowsIn(changes).map(({ host }) => host))
      const about = [...hosts].map((host) => store.records.where('eventUri').startsWith(`at://${host}/`).toArray())
      return (await Promise.all(about)).flat().flatMap(({ openedWith, eventUri }) => (openedWith && eventUri) || [])
    },
    mutes: (changes, store) =>
      eventsInvolving(
        store,
        rowsIn(changes).map(({ did }) => did),
      ),
    graphs: (changes, store) =>
      eventsInvolving(
        store,
        changes.flatMap(({ before, after }) => [
          ...inOnlyOne(before?.follows, after?.follows),
          ...inOnlyOne(before?.blocks, after?.blocks),
        ]),
      ),
  },
  async derive(store, viewer, subjects) {
    const graph = await socialGraphOf(store, viewer)
    const events = subjects.filter((uri) => addressOf(uri).collection === EVENT)
    const rows = events.map(async (subject) =>
      (await rowsFor(store, subject, viewer, graph)).map((row) => ({ ...row, subject })),
    )
    return (await Promise.all(rows)).flat()
  },
}
