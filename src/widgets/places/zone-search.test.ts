import { expect, test } from 'vitest'
import { describeZone, listZones, searchZones } from './zone-search.ts'

const zones = listZones('en')

test.each([
  ['Paris', 'Europe/Paris'],
  ['america/new_york', 'America/New_York'],
  ['Kolkata', 'Asia/Kolkata'],
  ['Kyiv', 'Europe/Kyiv'],
  ['PST', 'America/Los_Angeles'],
  ['EST', 'America/New_York'],
  ['montreal', 'America/Toronto'],
  ['Par', undefined],
  ['', undefined],
])('%j names %s', (text, zone) => {
  expect(searchZones(text, zones, [describeZone('America/Toronto', 'en', 'Montréal')]).exact?.zone).toBe(zone)
})

test('former names are found, and the middles of words are not', () => {
  const labels = (text) => searchZones(text, zones, []).matches.map(({ label }) => label)
  expect(labels('Calcutta')).toEqual(['Kolkata'])
  expect(labels('EST')).not.toContain('Bangui')
})

test.each([
  ['UTC', 'en', 'UTC', /^Coordinated Universal Time · GMT(\+0)?$/],
  ['UTC', 'fr-CA', 'UTC', /^temps universel coordonné · UTC(\+0)?$/],
  ['Etc/GMT+5', 'en', 'UTC−5', /^GMT-5$/],
  ['Asia/Tokyo', 'en', 'Tokyo', /^Japan Standard Time · GMT\+9$/],
])('%s in %s is %s, and says its offset once', (zone, locale, label, detail) => {
  expect(describeZone(zone, locale)).toMatchObject({ label, detail: expect.stringMatching(detail) })
})
