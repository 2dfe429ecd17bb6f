// Events for property tests. Each comes with what it should mean to a viewer, worked out by Temporal alone.
import fc from 'fast-check'
import { Temporal } from 'temporal-polyfill'
import { HOUR, MINUTE } from '../instants.ts'

/** Both ends of the date line, odd offsets, and zones whose clocks change in the days below, two of them at midnight. */
export const ZONES = [
  'Pacific/Kiritimati',
  'Australia/Lord_Howe',
  'Asia/Tokyo',
  'Asia/Kathmandu',
  'Asia/Beirut',
  'Europe/London',
  'UTC',
  'America/Santiago',
  'America/Los_Angeles',
  'Pacific/Pago_Pago',
]

export const FIRST_DAY = '2027-03-26'
const DAYS = 10

export const moments = fc.integer({ min: 0, max: DAYS * 48 }).map((n) => Date.parse(FIRST_DAY) + n * 30 * MINUTE)

export const dateAt = (instant, zone) =>
  Temporal.Instant.fromEpochMilliseconds(instant).toZonedDateTimeISO(zone).toPlainDate().toString()

const midnight = (date, zone) => date.toZonedDateTime(zone).epochMilliseconds

const allDay = fc
  .tuple(fc.nat(DAYS), fc.option(fc.integer({ min: 1, max: 3 })), fc.constantFrom('UTC', undefined, ...ZONES))
  .map(([offset, days, timezone]) => {
    const first = Temporal.PlainDate.from(FIRST_DAY).add({ days: offset })
    const after = first.add({ days: days ?? 1 })
    const own = timezone ?? 'UTC'
    const lived = (date, zone) => midnight(date, own === 'UTC' ? zone : own)
    return {
      event: {
        startsAt: midnight(first, own),
        endsAt: days ? midnight(after, own) : undefined,
        timezone,
        allDay: true,
      },
      meaning: (zone) => ({
        first: first.toString(),
        last: after.subtract({ days: 1 }).toString(),
        start: lived(first, zone),
        // With no end stated, a day in a zone of its own is taken to be 24 hours.
        end: days || own === 'UTC' ? lived(after, zone) : midnight(first, own) + 24 * HOUR,
      }),
    }
  })

const timed = fc
  .tuple(moments, fc.constantFrom(0.5, 2, 6, 13, 23, 24, 60), fc.constantFrom(...ZONES))
  .map(([start, hours, timezone]) => {
    const end = start + hours * HOUR
    return {
      event: { startsAt: start, endsAt: end, timezone, allDay: undefined },
      meaning: (zone) => ({ first: dateAt(start, zone), last: dateAt(end - 1, zone), start, end }),
    }
  })

export const plans = fc.array(fc.oneof(allDay, timed), { minLength: 2, maxLength: 14, size: 'max' })
