// Neither service documents its link. Both need an end, and refuse an address that is too long.
import { writeInstant } from '../../lib/time/instants.ts'
import { endOf } from '../../lib/time/schedule.ts'
import { basicTime, type ExportedEvent } from './write.ts'

const MAX_DESCRIPTION = 600

const brief = ({ description = '', url = '' }: ExportedEvent): string =>
  description.length > MAX_DESCRIPTION ? `${description.slice(0, MAX_DESCRIPTION)}…\n\n${url}` : description

/** Outlook shows a "+" as it is, so spaces are percent-encoded. */
const linkTo = (page: string, params: Record<string, string>): string =>
  `${page}?${new URLSearchParams(params).toString().replaceAll('+', '%20')}`

const boundsOf = (event: ExportedEvent) => [event.startsAt, endOf(event) ?? event.startsAt] as const

export const googleLink = (event: ExportedEvent): string =>
  linkTo('https://calendar.google.com/calendar/render', {
    action: 'TEMPLATE',
    text: event.name ?? '',
    dates: boundsOf(event)
      .map((instant) => basicTime(instant, event.allDay))
      .join('/'),
    location: event.location ?? '',
    details: brief(event),
  })

export function outlookLink(event: ExportedEvent): string {
  const [start, end] = boundsOf(event)
  const time = (instant: number) => writeInstant(instant).replace(event.allDay ? /T.*/ : /\.\d+/, '')
  return linkTo('https://outlook.live.com/calendar/deeplink/compose', {
    path: '/calendar/action/compose',
    rru: 'addevent',
    subject: event.name ?? '',
    startdt: time(start),
    enddt: time(end),
    allday: String(event.allDay),
    location: event.location ?? '',
    // The body is read as HTML.
    body: brief(event).replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('\n', '<br>'),
  })
}
