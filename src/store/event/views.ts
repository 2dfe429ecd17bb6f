// How screens read events. Nothing here looks at a record.
import type { EventCard } from '../../domain/event/card.ts'
import { canonicalEventUri } from '../../domain/records/uris.ts'
import { DAY } from '../../lib/time/instants.ts'
import { inCalendarOrder, instantOfPosition } from '../../lib/time/schedule.ts'
import { findCard } from '../discover/cards.ts'
import type { Store } from '../engine/database.ts'
import type { ViewRow } from '../engine/rows.ts'
import { viewRows } from '../engine/views.ts'
import { NO_GUESTS } from '../guests/guest-tally.ts'
import { type AgendaEntry, type EventView, viewOf } from './event-view.ts'
import { eventFrom } from './shown-event.ts'

const NO_FACTS = {
  allRows: [],
  rows: [],
  record: {},
  hosts: [],
  intents: [],
  unsent: [],
  versions: [],
  holdingBack: [],
  saved: false,
}

export const valuesOf = <Value>(rows: (ViewRow | undefined)[]) =>
  rows.flatMap((row) => (row?.value as Value | null) ?? [])

/** A card is the index's view of an event. A device has too many to store a view of its own for each. */
export function viewOfCard(feedCard: EventCard | undefined, viewer: string): EventView | undefined {
  if (!feedCard) return undefined
  const facts = {
    ...NO_FACTS,
    uri: canonicalEventUri(feedCard.uri),
    viewer,
    feedCard,
    offer: undefined,
    list: undefined,
    word: undefined,
    door: undefined,
  }
  const shown = eventFrom(facts, NO_GUESTS)
  return shown && viewOf(shown, facts, NO_GUESTS, [])
}

/** Undefined if the device knows nothing of the event. */
export async function viewEvent(store: Store, uri: string, account = ''): Promise<EventView | undefined> {
  const row = await store.views.get(['event', account, uri, 0])
  return row ? valuesOf<EventView>([row])[0] : viewOfCard(await findCard(store, uri), account)
}

/** Those that the device knows, soonest first. */
export async function viewEvents(store: Store, uris: string[], account = ''): Promise<EventView[]> {
  const views = await Promise.all(uris.map((uri) => viewEvent(store, uri, account)))
  return inCalendarOrder(views.filter((view) => view !== undefined))
}

export interface AgendaPeriod {
  /** Events that are over by then are left out. */
  from?: number
  /** Events that are not over by then are left out. */
  overBy?: number
  /** Events that start later are left out. */
  to?: number
}

const agendaKeys = (
  store: Store,
  view: string,
  account: string,
  { from = -Infinity, overBy = Infinity }: AgendaPeriod,
) => store.views.where('[view+account+until]').between([view, account, from], [view, account, overBy], false, true)

/** The first of a period's entries in the calendar's order, or with a negative `limit` the last, and how many more it has. */
export function viewAgenda(store: Store, account: string, period: AgendaPeriod, limit = Infinity) {
  return store.read(['views'], async (): Promise<{ entries: AgendaEntry[]; more: number }> => {
    const range = agendaKeys(store, 'agenda', account, period)
    if (!limit) return { entries: [], more: await range.count() }
    const keys = (await range.primaryKeys())
      .filter(([, , , start]) => instantOfPosition(start) <= (period.to ?? Infinity))
      .toSorted((a, b) => instantOfPosition(a[3]) - instantOfPosition(b[3]))
    const page = limit < 0 ? keys.slice(limit) : keys.slice(0, limit)
    return { entries: valuesOf(await store.views.bulkGet(page)), more: keys.length - page.length }
  })
}

/** An agenda that shows `limit` coming events stays whole from `from` until `until`, however many end meanwhile. */
export async function viewComing(store: Store, account: string, from: number, until: number, limit: number) {
  // Dates with no zone can be over here 26 hours before their stored end.
  const line = until + 2 * DAY
  const [ending, later] = await store.read(['views'], () =>
    Promise.all([
      viewAgenda(store, account, { from, overBy: line }),
      viewAgenda(store, account, { from: line }, limit),
    ]),
  )
  return { entries: [...ending.entries, ...later.entries], more: later.more }
}

/** The events of an account's calendar in full, those of hidden hosts too, soonest first. */
export async function calendarOf(store: Store, account = '', period: AgendaPeriod = {}): Promise<EventView[]> {
  const keys = ['agenda', 'hiddenAgenda'].map((view) => agendaKeys(store, view, account, period).primaryKeys())
  const uris = (await Promise.all(keys)).flat().map(([, , uri]) => uri)
  return viewEvents(store, uris, account)
}

/** The account's events that were not over at some time, or are not known to have been. */
export const eventsToKeepUp = async (store: Store, account: string, from: number): Promise<string[]> =>
  (await agendaKeys(store, 'upkeep', account, { from }).primaryKeys()).map(([, , uri]) => uri)

export const countUnfetchedPast = (store: Store, account: string): Promise<number> =>
  agendaKeys(store, 'unfetched', account, {}).count()

/** The past events of a period that are not on the device yet, the last to end first. */
export async function unfetchedPast(store: Store, account: string, period: AgendaPeriod): Promise<string[]> {
  const keys = await agendaKeys(store, 'unfetched', account, period).primaryKeys()
  return keys.flatMap(([, , uri, start]) => (Number(start) <= (period.to ?? Infinity) ? uri : [])).toReversed()
}

/** The URIs of the agenda's events, and the IDs of the outside entries that they were imported from. */
export async function idsInAgenda(store: Store, account: string): Promise<Set<unknown>> {
  const keys = ['agenda', 'imported'].map((view) => viewRows(store, view, account).primaryKeys())
  return new Set((await Promise.all(keys)).flat().map(([view, , uri, id]) => (view === 'agenda' ? uri : id)))
}

/** A picture that was chosen or decrypted on this device. */
export const findPicture = (store: Store, cid: string) => store.pictures.get(cid)
