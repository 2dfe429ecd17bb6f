import { expect, test } from 'vitest'
import { readCalendar } from './read.ts'
import { SAMPLES, sampleBytes } from './testing/calendars.ts'

const sorted = (rows) => rows.toSorted((a, b) => a.startsAt - b.startsAt || a.name.localeCompare(b.name))

const comparable = ({ name, startsAt, endsAt, location, point, allDay = false, cancelled = false, ...rest }) => ({
  name,
  startsAt,
  endsAt,
  location,
  point,
  allDay,
  cancelled,
  private: rest.private ?? false,
})

const fromAnswer = ({ start, end, lat, lon, ...rest }) =>
  comparable({ ...rest, startsAt: Date.parse(start), endsAt: end && Date.parse(end), point: lat && { lat, lon } })

test.each(Object.keys(SAMPLES))('reads %s', (name) => {
  const { window, viewerZone, occurrences, skipped = 0, why } = SAMPLES[name]
  const reading = readCalendar(sampleBytes(name), {
    from: Date.parse(window.from),
    to: Date.parse(window.to),
    viewerZone,
  })
  expect(sorted(reading.occurrences.map(comparable)), why).toEqual(sorted(occurrences.map(fromAnswer)))
  expect(reading.skipped).toHaveLength(skipped)
})
