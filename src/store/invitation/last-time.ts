import { isCalledOff, isOver } from '../../domain/event/event.ts'
import { can } from '../../domain/event/permissions.ts'
import { repoOf } from '../../domain/records/uris.ts'
import { Store } from '../engine/database.ts'
import type { EventView } from '../event/event-view.ts'
import { hostedBy } from '../event/host-views.ts'
import { viewEvent } from '../event/views.ts'
import { viewHostedGuests } from '../guests/views.ts'

/** The host's event that this one follows: the series' last date, or else the latest of theirs that has ended. */
export async function lastTimeOf(store: Store, eventUri: string, viewer: string): Promise<EventView | undefined> {
  const shown = await viewEvent(store, eventUri, viewer)
  const past = (await hostedBy(store, repoOf(eventUri), viewer)).filter(
    ({ uri, event, hosts }) =>
      uri !== eventUri &&
      isOver(event, Date.now()) &&
      !isCalledOff(event.status) &&
      !event.parent &&
      // Inviting its guests would tell the Worker who they were.
      event.sealed !== 'link' &&
      can(viewer, 'manageGuests', { uri, hosts }),
  )
  const series = shown?.event.series?.uri
  return past.findLast(({ event }) => series && event.series?.uri === series) ?? past.at(-1)
}

/** Those who were going, and were not turned away. */
export async function guestsOfLastTime(store: Store, eventUri: string, viewer: string): Promise<string[]> {
  return (await viewHostedGuests(store, eventUri, viewer)).flatMap(({ did, status, standing, hidden }) =>
    status === 'going' && !hidden && standing !== 'declined' && standing !== 'cancelled' ? did : [],
  )
}
