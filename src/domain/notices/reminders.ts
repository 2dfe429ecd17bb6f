import { addDays, minuteOfDay } from '../../lib/time/days.ts'
import { DAY, HOUR, MINUTE } from '../../lib/time/instants.ts'
import { displayZone } from '../../lib/time/schedule.ts'
import { dayIn } from '../../lib/time/zones.ts'
import { isCalledOff } from '../event/event.ts'
import type { EventSummary, Reminder, Topic } from './notice.ts'
import type { Involvement } from './review.ts'

const MORNING = 9 * HOUR
/** How late "starting now" is still worth hearing. */
const LATEST = 30 * MINUTE

export interface DueReminder {
  kind: Reminder
  subject: string
  event: EventSummary
  at: number
  /** Past this it would mislead. */
  until: number
}

function morningOf(day: string, zone: string): number {
  const offsetAt = (instant: number) => Date.parse(dayIn(instant, zone)) + minuteOfDay(instant, zone) * MINUTE - instant
  const wall = Date.parse(day) + MORNING
  return wall - offsetAt(wall - offsetAt(wall))
}

function timesOf(event: EventSummary, startsAt: number, zone: string): Pick<DueReminder, 'kind' | 'at' | 'until'>[] {
  if (!event.allDay) {
    return [
      { kind: 'dayBefore', at: startsAt - DAY, until: startsAt - HOUR },
      { kind: 'hourBefore', at: startsAt - HOUR, until: startsAt },
      { kind: 'atStart', at: startsAt, until: startsAt + LATEST },
    ]
  }
  // An all-day event starts at midnight, when nobody wants to hear of it.
  const day = dayIn(startsAt, displayZone(event, zone))
  const morning = morningOf(day, zone)
  return [
    { kind: 'dayBefore', at: morningOf(addDays(day, -1), zone), until: morning - MORNING },
    { kind: 'atStart', at: morning, until: morning + DAY - MORNING },
  ]
}

/** An event's reminders, past and future, for someone in `zone`. Mere interest earns only the first. */
export function remindersOf(involvement: Involvement, topics: readonly Topic[], zone: string): DueReminder[] {
  const { subject, event, role, removed } = involvement
  if (event?.startsAt === undefined || removed || isCalledOff(event.status ?? 'scheduled')) return []
  return timesOf(event, event.startsAt, zone)
    .filter(({ kind }) => topics.includes(kind) && (role !== 'interested' || kind === 'dayBefore'))
    .map((time) => ({ ...time, subject, event }))
}
