// The views of an event: its page, its line in the agenda, and its guests.
import { Dexie } from 'dexie'
import { isDeskEntry } from '../../domain/admission/declarations.ts'
import { can } from '../../domain/event/permissions.ts'
import { EVENT } from '../../domain/records/nsids.ts'
import { isRsvpForm, RSVP_FORMS } from '../../domain/records/registry.ts'
import { addressOf, withoutFragment } from '../../domain/records/uris.ts'
import { objectOf, sameJson, textOf } from '../../lib/json.ts'
import { calendarPosition, endEverywhere } from '../../lib/time/schedule.ts'
import { cardIn, packOf } from '../discover/cards.ts'
import { type RowChange, rowsIn } from '../engine/changes.ts'
import type { Store } from '../engine/database.ts'
import type { ViewRow } from '../engine/rows.ts'
import { type Projection, shownChanges, type Stale } from '../engine/views.ts'
import {
  packAll,
  type PackedGuests,
  PACKS,
  repack,
  rowsOfPacks,
  storedTallies,
  TALLIES,
  withStoredPacks,
} from '../guests/guest-packs.ts'
import { intentsOfSeries, isAboutEvent, isSeriesChange } from '../outbox/outbox.ts'
import { hides, isRelationChange, type SocialGraph, socialGraphOf } from '../people/social-graph.ts'
import { eventFacts, type EventFacts } from './event-facts.ts'
import { type AgendaEntry, type EventView, isPlacedHere, viewOf } from './event-view.ts'
import { eventFrom, type ShownEvent } from './shown-event.ts'
import { upkeepRows } from './upkeep.ts'

type Row = Omit<ViewRow, 'account' | 'subject'>

/** The agenda has what the viewer hosts, attends, is interested in or has saved. A host's talks are under their conference. */
function agendaRows(view: EventView, graph: SocialGraph): Row[] {
  const { value, confirmation: _, reply: __, ...entry } = view
  const { event, answer, saved, removed, viewer, host } = view
  const attends = answer.status === 'going' || answer.status === 'interested'
  const isOwnTalk = !!event.parent && addressOf(event.parent).repo === viewer
  if (!saved && !attends && (removed || isOwnTalk || !can(viewer, 'edit', view))) return []
  const importId = textOf(objectOf(value?.imported).id)
  return [
    {
      // A hidden host's event shows only if the person said that they are going.
      view: hides(graph, host) && answer.status !== 'going' ? 'hiddenAgenda' : 'agenda',
      position: calendarPosition(event),
      until: (event.status === 'postponed' ? undefined : endEverywhere(event)) ?? Number.MAX_SAFE_INTEGER,
      value: { ...entry, event: { ...event, description: undefined, links: [] } } satisfies AgendaEntry,
    },
    ...(importId ? [{ view: 'imported', position: importId, value: null }] : []),
  ]
}

async function rowsOfEvent(
  store: Store,
  shown: ShownEvent,
  facts: EventFacts,
  guests: PackedGuests,
  graph: SocialGraph,
) {
  const lines = isPlacedHere(shown, facts) ? await withStoredPacks(store, facts, guests) : []
  const view = viewOf(shown, facts, guests.tally, lines)
  return [
    { view: 'event', position: 0, value: view },
    ...agendaRows(view, graph),
    ...upkeepRows(facts, shown),
    ...rowsOfPacks(guests),
  ]
}

async function rowsFor(store: Store, uri: string, viewer: string, graph: SocialGraph): Promise<Row[]> {
  const facts = await eventFacts(store, uri, viewer, 'all')
  // An event of which there is only a card is read from that.
  if (!facts.saved && !facts.list && ![facts.rows, facts.intents, facts.versions].some(({ length }) => length))
    return []
  const guests = packAll(facts, graph)
  const shown = eventFrom(facts, guests.tally)
  // The empty row has the view derived again when a card arrives.
  return shown
    ? rowsOfEvent(store, shown, facts, guests, graph)
    : [{ view: 'event', position: 0, value: null }, ...upkeepRows(facts, shown)]
}

/** For an event with a long list: its page, its line in the agenda, and the packs of the guests who have changed. */
async function patchFor(store: Store, viewer: string, uri: string, dids: string[]): Promise<Row[] | undefined> {
  const before = await storedTallies(store, { uri, viewer })
  if (!before) return undefined
  const [facts, graph] = await Promise.all([eventFacts(store, uri, viewer, 'own'), socialGraphOf(store, viewer)])
  const guests = await repack(store, facts, graph, before, dids)
  const shown = guests && eventFrom(facts, guests.tally)
  return shown && rowsOfEvent(store, shown, facts, guests, graph)
}

const eventsOf = (changes: RowChange<{ eventUri: string }>[]) => rowsIn(changes).map(({ eventUri }) => eventUri)

async function viewedEvents(store: Store): Promise<string[]> {
  const keys = await store.views.where(':id').between(['event'], ['event', Dexie.maxKey]).primaryKeys()
  return keys.map(([, , subject]) => subject)
}

/** The events that some people host or have answered. */
async function eventsInvolving(store: Store, dids: string[]): Promise<Stale[]> {
  if (!dids.length) return []
  const people = new Set(dids)
  const answers = await store.records.where('collection').anyOf(RSVP_FORMS).primaryKeys()
  const theirs = await store.records.bulkGet(answers.filter((uri) => people.has(addressOf(uri).repo)))
  const hosted = (await viewedEvents(store)).filter((uri) => people.has(addressOf(uri).repo))
  return [...hosted, ...theirs.flatMap((row) => (row?.eventUri ? { subject: row.eventUri, part: row.did } : []))]
}

const inOnlyOne = (a: string[] = [], b: string[] = []): string[] => {
  if (sameJson(a, b)) return []
  const [inA, inB] = [new Set(a), new Set(b)]
  return [...a, ...b].filter((each) => inA.has(each) !== inB.has(each))
}

export const eventProjection: Projection = {
  name: 'event',
  version: 8,
  views: ['event', 'agenda', 'hiddenAgenda', 'imported', 'upkeep', 'unfetched', PACKS, TALLIES],
  retains: 'agenda',
  sources: {
    saved: eventsOf,
    versions: eventsOf,
    guestLists: eventsOf,
    offers: (changes) => rowsIn(changes).map(({ subjectUri }) => subjectUri),
    desks: (changes) => eventsOf(changes.filter(({ before, after }) => !sameJson(before?.word, after?.word))),
    // A check-in changes no view.
    doors: (changes) =>
      changes.flatMap(({ before, after }) =>
        [...inOnlyOne(before?.vouched, after?.vouched), ...inOnlyOne(before?.voided, after?.voided)].map((part) => ({
          subject: (before ?? after)?.eventUri ?? '',
          part,
        })),
      ),
    async outbox(changes, store) {
      const intents = rowsIn(shownChanges(changes))
      const series = new Set(intents.filter(isSeriesChange).map(({ uri }) => uri))
      const dates = await Promise.all([...series].map((uri) => intentsOfSeries(store, uri)))
      const people = intents.filter(isRelationChange).map(({ uri }) => addressOf(uri).rkey)
      const events = [...intents, ...dates.flat()].filter(isAboutEvent).map(({ eventUri }) => eventUri)
      return [...events, ...(await eventsInvolving(store, people))]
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
      return (await Promise.all(about))
        .flat()
        .flatMap(({ openedWith, eventUri, did }) =>
          openedWith && eventUri ? { subject: withoutFragment(eventUri), part: did } : [],
        )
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
          ...inOnlyOne(before?.listed?.dids, after?.listed?.dids),
        ]),
      ),
  },
  parts: {
    view: PACKS,
    of(uri, value) {
      const { repo, collection } = addressOf(uri)
      return isRsvpForm(collection) || isDeskEntry({ collection }) ? repo : textOf(value?.recipient)
    },
    patch: patchFor,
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
