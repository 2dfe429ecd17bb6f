// A co-host accepts by answering Going with a mark, so the event is in their calendar on every device, and as private
// as its other answers.
import { can } from '../../domain/event/permissions.ts'
import type { Store } from '../engine/database.ts'
import { answersBy } from '../event/event-rows.ts'
import type { EventView } from '../event/event-view.ts'
import { viewDates } from '../event/host-views.ts'
import { viewEvents } from '../event/views.ts'
import { hides, socialGraphOf } from '../people/social-graph.ts'
import { answerEvent, closedReason } from '../rsvp/answer.ts'

const accept = (store: Store, { viewer: account, uri: eventUri }: EventView, now: number) =>
  answerEvent(store, { account, eventUri, status: 'going', discretion: null, hosting: true }, now)

/** The series' other coming dates that name the viewer. */
async function otherDates(store: Store, { uri, viewer, event }: EventView, now: number): Promise<EventView[]> {
  const dates = event.series ? await viewDates(store, event.series.uri, viewer) : []
  return dates.filter((date) => date.uri !== uri && can(viewer, 'host', date) && !closedReason(date, now))
}

/** Accepts for an event and, in a series, for each coming date that they have not turned down. */
export async function acceptCoHosting(store: Store, shown: EventView, now: number): Promise<void> {
  const dates = (await otherDates(store, shown, now)).filter(
    ({ answer }) => answer.status !== 'notgoing' && !answer.hosting,
  )
  for (const date of [shown, ...dates]) await accept(store, date, now)
}

/** Of these events, those whose invitation the account has yet to answer. A series counts once. */
export async function openInvitations(store: Store, account: string, uris: string[]): Promise<EventView[]> {
  const graph = await socialGraphOf(store, account)
  const open = (await viewEvents(store, uris, account)).filter(
    ({ host, hosts }) => !hides(graph, host) && hosts.some(({ did, response }) => did === account && !response),
  )
  return [...Map.groupBy(open, ({ uri, event }) => event.series?.uri ?? uri).values()].flatMap(([first]) => first ?? [])
}

/** An acceptance of a series goes for the dates that come to light later, unless they have ever answered one. */
export async function acceptNewDates(store: Store, accepted: EventView, now: number): Promise<void> {
  for (const date of await otherDates(store, accepted, now)) {
    const hasAnswered = !!date.answer.delivery || (await answersBy(store, date.uri, date.viewer)).length > 0
    if (!hasAnswered) await accept(store, date, now)
  }
}
