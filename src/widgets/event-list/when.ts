import type { TFunction } from 'i18next'
import { DAY } from '../../lib/time/instants.ts'
import { agendaDay, displayZone, type Schedule } from '../../lib/time/schedule.ts'
import { dayIn, zoneCity } from '../../lib/time/zones.ts'
import type { Formats } from '../../ui/display/formats.ts'

export interface When {
  /** "Thursday 11 March", or a range of days. */
  date: string
  /** "18:30 – 21:00", or "All day". */
  time?: string
  /** The same for a list under the first day's heading, where a long event must say when it ends. */
  brief: string
  /** "20:00 in Paris", where the event's clocks differ from the viewer's. */
  local?: string
}

function localStart(
  startsAt: number,
  timezone: string | undefined,
  formats: Formats,
  t: TFunction,
): string | undefined {
  if (!timezone || timezone === formats.zone) return undefined
  if (formats.instant(startsAt, 'dateTime', timezone) === formats.instant(startsAt, 'dateTime')) return undefined
  const sameDay = dayIn(startsAt, timezone) === dayIn(startsAt, formats.zone)
  const time = formats.instant(startsAt, sameDay ? 'time' : 'weekdayTime', timezone)
  const isCity = timezone.includes('/') && !timezone.startsWith('Etc/')
  return isCity ? t('when.inZone', { time, city: zoneCity(timezone) }) : `${time} ${timezone}`
}

/** `date` is left to be formatted on demand: a row of a list has no use for it. Rows give `now`. */
export function describeTimes(
  schedule: Schedule,
  formats: Formats,
  t: TFunction,
  now?: number,
): Omit<When, 'date'> & { date: () => string } {
  const { startsAt, allDay } = schedule
  if (startsAt === undefined) return { date: () => t('when.undated'), brief: t('when.undated') }
  const zone = displayZone(schedule, formats.zone)
  const endsAt = schedule.endsAt !== undefined && schedule.endsAt > startsAt ? schedule.endsAt : undefined
  const lastMoment = endsAt === undefined ? startsAt : endsAt - 1
  // A night out that ends at two is still one evening.
  const severalDays = allDay ? dayIn(lastMoment, zone) !== dayIn(startsAt, zone) : lastMoment - startsAt >= DAY - 1
  const date = () =>
    formats.sentence(
      severalDays ? formats.range(startsAt, lastMoment, 'longDate', zone) : formats.instant(startsAt, 'longDate', zone),
    )
  if (allDay) {
    const time = t('when.allDay')
    return {
      date,
      time,
      brief: severalDays ? t('when.until', { date: formats.instant(lastMoment, 'shortDate', zone) }) : time,
    }
  }

  const local = localStart(startsAt, schedule.timezone, formats, t)
  const from = formats.instant(startsAt, 'time')
  if (endsAt === undefined) return { date, time: from, brief: from, local }
  if (severalDays) {
    const time = t('when.range', {
      from: formats.instant(startsAt, 'weekdayTime'),
      to: formats.instant(endsAt, 'weekdayTime'),
    })
    const to = formats.instant(endsAt, 'shortDate')
    // It is listed under today, where an earlier day's starting time would read as today's.
    const carriedOver = now !== undefined && agendaDay(schedule, zone, now) !== dayIn(startsAt, zone)
    if (carriedOver) return { date, time, brief: t('when.until', { date: to }) }
    return { date, time, brief: t('when.range', { from, to }), local }
  }
  const time =
    dayIn(endsAt, zone) === dayIn(startsAt, zone)
      ? formats.range(startsAt, endsAt, 'time')
      : t('when.range', { from, to: formats.instant(endsAt, 'time') })
  return { date, time, brief: time, local }
}

export function describeWhen(schedule: Schedule, formats: Formats, t: TFunction): When {
  const { date, ...times } = describeTimes(schedule, formats, t)
  return { ...times, date: date() }
}
