// One host's events, as screens read them.
import { can } from '../../domain/event/permissions.ts'
import { addressOf } from '../../domain/records/uris.ts'
import { inCalendarOrder } from '../../lib/time/schedule.ts'
import { allCards } from '../discover/cards.ts'
import type { Store } from '../engine/database.ts'
import { viewRowsOf } from '../engine/views.ts'
import type { EventView } from './event-view.ts'
import { valuesOf, viewOfCard } from './views.ts'

export const storedEventsOf = async (store: Store, host: string, account: string): Promise<EventView[]> =>
  valuesOf(await viewRowsOf(store, 'event', account, host).toArray())

/** Every event of a host's that the device knows of and that has not been removed, soonest first. */
async function eventsOf(store: Store, host: string, account: string): Promise<EventView[]> {
  const [stored, cards] = await Promise.all([storedEventsOf(store, host, account), allCards(store)])
  const carded = cards
    .filter(({ uri }) => addressOf(uri).repo === host)
    .flatMap((card) => viewOfCard(card, account) ?? [])
  const byUri = new Map([...carded, ...stored].map((view) => [view.uri, view]))
  return inCalendarOrder([...byUri.values()].filter(({ removed }) => !removed))
}

/** Someone's unlisted events show only to themselves, and sealed ones to whoever has the key. */
export const hostedBy = async (store: Store, host: string, account = ''): Promise<EventView[]> =>
  (await eventsOf(store, host, account)).filter(
    (view) => view.event.listed || view.event.sealed || can(account, 'host', view),
  )

/** Only a conference's own host can add to its programme. */
export const talksOf = async (store: Store, conferenceUri: string, account = ''): Promise<EventView[]> =>
  (await eventsOf(store, addressOf(conferenceUri).repo, account)).filter(({ event }) => event.parent === conferenceUri)

export const viewDates = async (store: Store, seriesUri: string, account = ''): Promise<EventView[]> =>
  inCalendarOrder(
    (await storedEventsOf(store, addressOf(seriesUri).repo, account)).filter(
      ({ event, removed }) => event.series?.uri === seriesUri && !removed,
    ),
  )
