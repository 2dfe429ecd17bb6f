import type { TFunction } from 'i18next'
import { DAY } from '../../lib/time/instants.ts'
import { agendaDay, displayZone, isOneSitting, type Schedule } from '../../lib/time/schedule.ts'
import { dayIn, isUtc } from '../../lib/time/zones.ts'
import type { Formats } from '../../ui/display/formats.ts'

export interface When {
  /** "Thursday 11 March", or a range of days. */
  date: string
  /** "18:30 – 21:00", or "All day". */
  time?: string
  /** The same for a list under the first day's heading, where a long event must say when it ends. */
  brief: string
  /** "20:00 in Paris" or "20:00 local time", where the event's clocks differ from the viewer's. */
  local?: string
}

/** A zone is named after one city, in English, and most of its events are in others. So the town names the time. */
function localStart(
  startsAt: number,
  timezone: string | undefined,
  town: string | undefined,
  formats: Formats,
  t: TFunction,
): string | undefined {
  if (!timezone || timezone === formats.zone) return undefined
  if (formats.instant(startsAt, 'dateTime', timezone) === formats.instant(startsAt, 'dateTime')) return undefined
  const sameDay = dayIn(startsAt, timezone) === dayIn(startsAt, formats.zone)
  const time = formats.instant(startsAt, sameDay ? 'time' : 'weekdayTime', timezone)
  // Apps write UTC when they do not know the zone, so it need not be the town's.
  if (isUtc(timezone)) return t('when.inUtc', { time })
  if (!town) return t('when.local', { time })
  // French joins "à" to these articles: "au Havre", "aux Lilas".
  const [, article, rest] = /^(Les?) (.+)/.exec(town) ?? []
  if (article) return t(article === 'Le' ? 'when.inTownLe' : 'when.inTownLes', { time, town: rest })
  return t('when.inTown', { time, town })
}

/** `date` is left to be formatted on demand: a row of a list has no use for it. Rows give `now`. */
export function describeTimes(
  schedule: Schedule,
  formats: Formats,
  t: TFunction,
  { now, town }: { now?: number; town?: string } = {},
): Omit<When, 'date'> & { date: () => string } {
  const { startsAt, allDay } = schedule
  if (startsAt === undefined) return { date: () => t('when.undated'), brief: t('when.undated') }
  const zone = displayZone(schedule, formats.zone)
  const endsAt = schedule.endsAt !== undefined && schedule.endsAt > startsAt ? schedule.endsAt : undefined
  const lastMoment = endsAt === undefined ? startsAt : endsAt - 1
  const severalDays = allDay
    ? dayIn(lastMoment, zone) !== dayIn(startsAt, zone)
    : !isOneSitting(startsAt, endsAt ?? startsAt, zone)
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

  const local = localStart(startsAt, schedule.timezone, town, formats, t)
  const from = formats.instant(startsAt, 'time')
  if (endsAt === undefined) return { date, time: from, brief: from, local }
  if (severalDays) {
    const time = t('when.range', {
      from: formats.instant(startsAt, 'weekdayTime'),
      to: formats.instant(endsAt, 'weekdayTime'),
    })
    const to = formats.instant(endsAt, endsAt - startsAt < DAY ? 'weekdayTime' : 'shortDate')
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

export function describeWhen(schedule: Schedule, formats: Formats, t: TFunction, town?: string): When {
  const { date, ...times } = describeTimes(schedule, formats, t, { town })
  return { ...times, date: date() }
}
