import { addDays } from '../../lib/time/days.ts'
import { MINUTE, readInstant } from '../../lib/time/instants.ts'
import { coversWholeDays, instantAt, type WallTimes, wallTimesOf } from '../../lib/time/wall-times.ts'
import { readZone } from '../../lib/time/zones.ts'

/** ISO 8601, and what sites write for it: unpadded, spaced, with the seconds twice or an offset such as +5.5:00. */
const TIME =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:[T ]+(\d\d?):(\d\d?)(?::\d\d?){0,2}(?:[.,]\d+)?\s*([AP]M)?\s*(?:UTC|GMT)??(Z|UTC|GMT|[+-]\d\d?(?:\.\d\d?)?(?::?\d\d){0,2})?(?:\[([\w/+-]+)\])?)?$/i

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ')
const monthOf = (name: string) => MONTHS.indexOf(name.toLowerCase()) + 1

/** Other spellings that can be read only one way, put as `TIME` has them. */
const inIsoOrder = (text: string): string =>
  text
    .replace(/^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(?:\d\d)?/, '$1-$2-$3T$4:$5')
    .replace(/^(\d{4})\/(\d\d?)\//, '$1-$2-')
    .replace(/^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? | \([^()]*\)$/gi, '')
    .replace(/^(\d\d?) ([a-z]{3,9}),? /i, '$2 $1 ')
    .replace(
      /^([a-z]{3})[a-z]*\.? (\d\d?),? (\d{4}),?/i,
      (_, month: string, day: string, year: string) => `${year}-${monthOf(month)}-${day}`,
    )
    // To PHP, the T of a format means the zone's abbreviation, which is often only its server's.
    .replace(/^([\d-]{8,10})[A-Z]{3,4}(?=\d)/, '$1T')
    .replace('+-', '-')
    .replace(/^([\d-]{8,10})T$/, '$1')

/** A time as a page wrote it. */
export interface PageTime {
  date: string
  /** Absent for a whole day. */
  time?: string
  /** Minutes east of UTC. Absent if the page does not say. */
  offset?: number
  zone?: string
}

export interface PageTimes {
  start?: PageTime
  end?: PageTime
}

const padded = (digits: string | number) => String(digits).padStart(2, '0')

function minutesOf(offset: string): number {
  const [, sign, hours, minutes = '0'] = /^([+-])(\d\d?(?:\.\d\d?)?):?(\d\d)?(?::\d\d)?$/.exec(offset) ?? []
  return sign ? (sign === '-' ? -1 : 1) * Math.round(Number(hours) * 60 + Number(minutes)) : 0
}

export function readPageTime(text: string | undefined): PageTime | undefined {
  const [, year, month = '', day = '', hour, minute = '', half, offset, zone] = TIME.exec(inIsoOrder(text ?? '')) ?? []
  const date = `${year}-${padded(month)}-${padded(day)}`
  const hours = half ? (Number(hour) % 12) + (half.toUpperCase() === 'PM' ? 12 : 0) : Number(hour)
  const time = hour === undefined ? undefined : `${padded(hours)}:${padded(minute)}`
  if (readInstant(time ? `${date}T${time}` : date) === undefined) return undefined
  const moment = time === '24:00' ? { date: addDays(date, 1), time: '00:00' } : { date, time }
  return { ...moment, offset: offset === undefined ? undefined : minutesOf(offset), zone: readZone(zone) }
}

/** Sites with no way to say "all day" write the first and last minutes of the days. */
export function asWholeDays({ start, end }: PageTimes): PageTimes {
  return start && end && coversWholeDays(start.time, end.time)
    ? { start: { date: start.date }, end: { date: end.date } }
    : { start, end }
}

const instantOf = ({ date, time }: PageTime, offset: number) => Date.parse(`${date}T${time}Z`) - offset * MINUTE

/**
 * The event's zone, if the page settles it: by naming it, or by an offset that the place's zone or else the editor's
 * has at that time. Otherwise the person has to be asked.
 */
export function settledZone({ start }: PageTimes, zones: { place?: string; editor: string }): string | undefined {
  if (!start?.time) return zones.place ?? zones.editor
  const { date, time, offset, zone } = start
  if (zone || offset === undefined) return zone
  // Many sites give every time in UTC, which says nothing of where the event is.
  if (offset === 0 && zones.place) return zones.place
  const likeliest = zones.place ?? zones.editor
  return instantAt(date, time, likeliest) === instantOf(start, offset) ? likeliest : undefined
}

function wallIn(zone: string, moment: PageTime | undefined, offset = moment?.offset): [date: string, time: string] {
  if (!moment?.time || offset === undefined) return [moment?.date ?? '', moment?.time ?? '']
  const { startDate, startTime } = wallTimesOf({ startsAt: instantOf(moment, offset) }, zone)
  return [startDate, startTime]
}

/** The editor's fields in a zone. A time with an offset keeps its instant, and one without keeps its digits. */
export function pageWallTimes({ start, end }: PageTimes, timezone: string): WallTimes {
  const [startDate, startTime] = wallIn(timezone, start)
  if (start && !startTime) {
    const endDate = end && end.date > startDate ? end.date : startDate
    return { ...wallTimesOf({ allDay: true }, timezone), timezone, startDate, endDate }
  }
  const [endDate, endTime] = wallIn(timezone, end, end?.offset ?? start?.offset)
  // A last day with no hour is kept for the person to complete.
  const hasEnd = start && (endTime ? endDate + endTime > startDate + startTime : endDate > startDate)
  return {
    startDate,
    startTime,
    endDate: hasEnd ? endDate : '',
    endTime: hasEnd ? endTime : '',
    timezone,
    allDay: !!hasEnd && coversWholeDays(startTime, endTime),
  }
}
