import { isCalledOff } from '../../domain/event/event.ts'
import { can } from '../../domain/event/permissions.ts'
import type { Store } from '../engine/database.ts'
import { guestBookOf } from '../guests/stored-guests.ts'
import type { EventView } from './event-view.ts'
import { calendarOf } from './views.ts'

export interface HostedDate {
  shown: EventView
  /** How many guests are waiting for a host to decide. */
  applicants: number
}

async function applicantsTo(store: Store, shown: EventView): Promise<number> {
  const { viewer, terms, answered, event } = shown
  if (terms?.entry !== 'approval' || !answered || isCalledOff(event.status)) return 0
  if (!can(viewer, 'manageGuests', shown)) return 0
  return (await guestBookOf(store, shown)).guests.filter(({ standing }) => standing === 'pending').length
}

/** The events to come that an account owns or helps with, soonest first. */
export async function comingHostedBy(store: Store, account: string, now: number): Promise<HostedDate[]> {
  const calendar = await calendarOf(store, account, { from: now })
  const hosted = calendar.filter((shown) => !shown.removed && can(account, 'host', shown))
  return Promise.all(hosted.map(async (shown) => ({ shown, applicants: await applicantsTo(store, shown) })))
}
