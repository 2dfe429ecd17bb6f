import { createInstance } from 'i18next'
import { expect, test } from 'vitest'
import english from '../../../locales/en.json' with { type: 'json' }
import french from '../../../locales/fr-CA.json' with { type: 'json' }
import { readEvent, townOf } from '../../domain/event/event.ts'
import { ADDRESS } from '../../domain/place/place.ts'
import { Formats } from '../../ui/display/formats.ts'
import { describeTimes, describeWhen } from './when.ts'

const words = createInstance()
await words.init({ resources: { en: { translation: english }, fr: { translation: french } } })

const plain = (text) => text?.replaceAll(/\s/g, ' ')

test.each([
  ['en-GB', 'America/Toronto', 'Québec', 'inperson', '14:00 in Québec'],
  ['fr-CA', 'Europe/London', 'Londres', 'hybrid', '19 h 00 à Londres'],
  ['fr-CA', 'Europe/London', 'Le Havre', 'inperson', '19 h 00 au Havre'],
  ['fr-CA', 'America/Toronto', 'Les Escoumins', 'inperson', '14 h 00 aux Escoumins'],
  ['fr-CA', 'America/Toronto', 'Lévis', 'inperson', '14 h 00 à Lévis'],
  ['en-GB', 'America/Toronto', 'Les Escoumins', 'inperson', '14:00 in Les Escoumins'],
  ['en-GB', 'America/Toronto', undefined, 'inperson', '14:00 local time'],
  ['fr-CA', 'Europe/London', undefined, 'inperson', '19 h 00, heure locale'],
  ['en-GB', 'America/Toronto', 'Québec', 'virtual', '14:00 local time'],
  ['en-GB', 'UTC', 'Québec', 'inperson', '19:00 UTC'],
  ['fr-CA', 'Asia/Tokyo', 'Kyoto', 'inperson', 'dim. 4 h 00 à Kyoto'],
  ['en-GB', 'Europe/Berlin', 'Köln', 'inperson', undefined],
])('from Paris in %s, the own time of an event in %s, %s, %s, is “%s”', (locale, timezone, locality, mode, local) => {
  const locations = [{ $type: ADDRESS, name: 'Hall', locality }]
  const event = readEvent({ name: 'Quiz', startsAt: '2027-01-09T19:00:00Z', timezone, mode, locations })
  const when = describeWhen(event, new Formats(locale, 'Europe/Paris'), words.getFixedT(locale), townOf(event))
  expect(plain(when.local)).toBe(local)
})

test.each([
  ['08T22:00', '09T04:00', '22:00 – 4:00', '22:00 – 4:00', '22:00 – 4:00'],
  ['08T00:30', '08T23:30', '0:30–23:30', '0:30–23:30', '0:30–23:30'],
  ['08T18:00', '09T17:00', 'Fri 18:00 – Sat 17:00', '18:00 – Sat 17:00', 'Until Sat 17:00'],
  ['08T05:00', '09T04:00', 'Fri 5:00 – Sat 4:00', '5:00 – Sat 4:00', 'Until Sat 4:00'],
])('from %s to %s reads “%s”, in a list “%s”, and in the next day’s list “%s”', (from, to, ...expected) => {
  const at = (time) => Date.parse(`2027-01-${time}Z`)
  const schedule = { startsAt: at(from), endsAt: at(to) }
  const on = (day) => describeTimes(schedule, new Formats('en-GB', 'UTC'), words.getFixedT('en'), { now: at(day) })
  expect([on('07T12:00').time, on('07T12:00').brief, on('09T01:00').brief].map(plain)).toEqual(expected)
})
