import { expect, test } from 'vitest'
import { readEvent } from '../../src/domain/event/event.ts'
import { whenOf } from './event-wording.ts'

test.each([
  ['en', '12T19:00', '12T23:00', 'Friday, February 12, 2027 · 7:00 – 11:00 PM EST'],
  ['en', '12T20:00', '13T00:00', 'Friday, February 12, 2027 · 8:00 PM – 12:00 AM EST'],
  ['fr-CA', '12T22:00', '13T02:00', 'vendredi 12 février 2027 · 22 h 00 – 2 h 00 HNE'],
  ['en', '12T09:00', '13T18:00', 'Friday, February 12 – Saturday, February 13, 2027 · Fri 9:00 AM – Sat 6:00 PM EST'],
  ['en', '12T09:00', '14T00:00', 'Friday, February 12 – Saturday, February 13, 2027 · Fri 9:00 AM – Sun 12:00 AM EST'],
  ['en', '12T00:00', '13T00:00', 'Friday, February 12, 2027 · Fri 12:00 AM – Sat 12:00 AM EST'],
])('in %s, a preview of an event from %s to %s says “%s”', (language, from, to, expected) => {
  const [startsAt, endsAt] = [from, to].map((time) => `2027-02-${time}:00-05:00`)
  const event = readEvent({ name: 'Dance', startsAt, endsAt, timezone: 'America/Toronto' })
  expect(whenOf(event, language).join(' · ').replaceAll(/\s/g, ' ')).toBe(expected)
})
