// What an event's page leads with while the event is on.
import { isUnderWay } from '../../lib/time/schedule.ts'
import { type CalendarEvent, isCalledOff } from './event.ts'

const STREAM =
  /^https:\/\/(www\.)?(stream\.place\/[^/]+|twitch\.tv\/[^/]+|youtube\.com\/(live\/.+|[^/]+\/live)|vimeo\.com\/event\/.+)\/?$/

/** atmo.rsvp marks a stream only by its address among the links. */
export const streamLinkOf = ({ links }: CalendarEvent): string | undefined =>
  links.find(({ uri }) => STREAM.test(uri.replace(/[?#].*/, '')))?.uri

/** The talks that are on, and those that start next, of any that go ahead. */
export function nowAndNext<Talk extends { event: CalendarEvent }>(talks: Talk[], now: number) {
  const timed = talks.filter(({ event }) => !isCalledOff(event.status) && !event.allDay)
  const nextStart = Math.min(...timed.map(({ event: { startsAt = 0 } }) => (startsAt > now ? startsAt : Infinity)))
  return {
    now: timed.filter(({ event }) => isUnderWay(event, now)),
    next: timed.filter(({ event }) => event.startsAt === nextStart),
  }
}
