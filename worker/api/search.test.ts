import { expect, it } from 'vitest'
import { SPELLINGS, SPELT_NAMES } from '../../src/domain/discover/testing/spellings.ts'
import { addDays } from '../../src/lib/time/days.ts'
import { DAY } from '../../src/lib/time/instants.ts'
import { dayIn } from '../../src/lib/time/zones.ts'
import { sharedIndex } from '../testing/index-under-test.ts'
import { addressed, anEvent, at, inDays, newEvents } from '../testing/records.ts'

const ZONE = 'Asia/Tokyo'
/** Three days on, so that no run is near enough to it for the clock to matter. */
const SOON = dayIn(Date.now() + 3 * DAY, ZONE)
const [WEEKDAY, JOUR] = ['en', 'fr'].map((language) =>
  new Date(SOON).toLocaleDateString(language, { weekday: 'long', timeZone: 'UTC' }),
)
const onTheDay = (name, time, more?) => anEvent(name, { startsAt: `${SOON}T${time}:00+09:00`, ...more })

const pinnedInVersailles = (name, locality) =>
  anEvent(name, { locations: [...addressed({ locality, country: 'FR' }).locations, ...at(48.8049, 2.1204).locations] })

const shared = sharedIndex(async (sandbox) => {
  const [speller, traveller] = [await sandbox.createAccount(), await sandbox.createAccount()]
  await speller.createMany(newEvents(SPELT_NAMES.map((name, i) => anEvent(name, { startsAt: inDays(20 + i) }))))
  await traveller.createMany(
    newEvents([
      anEvent('Pinned', at(55.697, 12.545)),
      anEvent('Addressed', { ...addressed({ locality: 'København', country: 'DK' }), startsAt: inDays(8) }),
      anEvent('Arch', at(38.625, -90.19)),
      onTheDay('Dawn swim', '05:00', at(0, 0)),
      onTheDay(`${WEEKDAY} market`, '10:00'),
      onTheDay('Late swim', '21:00'),
      anEvent('Next dawn', { startsAt: `${addDays(SOON, 1)}T00:30:00+09:00` }),
      anEvent(`${WEEKDAY} swim, moved`, { startsAt: inDays(12) }),
      pinnedInVersailles('Suburban', 'Paris'),
      pinnedInVersailles('Misaddressed', 'Lyon'),
      anEvent('Sumo', addressed({ locality: '大阪市' })),
    ]),
  )
})

const found = async (q, more?) =>
  (await shared.index.all('searchEvents', { q, limit: 2, ...more })).map(({ value }) => value.name)

it.each(SPELLINGS.map(([q, ...names]) => [q, names]))('%s finds %j', async (q, names) => {
  expect(await found(q)).toEqual(names)
})

it.each([
  ['Copenhagen', ['Pinned', 'Addressed']],
  ['kobenhavn', ['Pinned', 'Addressed']],
  ['copenhague pinned', ['Pinned']],
  ['St. Louis', ['Arch']],
  ['osaka', ['Sumo']],
  ['Paris', ['Suburban']],
  ['Lyon', ['Misaddressed']],
  ['Versailles', ['Misaddressed']],
])('finds the town %s by a pin or by another name', async (q, names) => {
  expect(await found(q)).toEqual(names)
})

it('gives devices the names of the town that a card’s place lacks', async () => {
  const { cards } = await shared.index.ask('getChanges', {})
  const namesOf = (wanted) => cards.find(({ name }) => name === wanted).townNames.split(' ')
  expect(namesOf('Pinned')).toEqual(expect.arrayContaining(['copenhagen', 'kobenhavn']))
  expect(namesOf('Addressed')).toContain('copenhagen')
  expect(namesOf('Addressed')).not.toContain('kobenhavn')
})

it.each([1, 2, 3, 25])('reads a day in the zone that is given, in pages of %i', async (limit) => {
  const dated = (q, more?) => found(q, { timezone: ZONE, limit, ...more })
  expect(await dated(WEEKDAY)).toEqual(['Dawn swim', `${WEEKDAY} market`, 'Late swim', `${WEEKDAY} swim, moved`])
  expect(await dated(`swim ${WEEKDAY}`)).toEqual(['Dawn swim', 'Late swim', `${WEEKDAY} swim, moved`])
  expect(await dated(`${JOUR} soir`)).toEqual(['Late swim', 'Next dawn'])
  expect(await dated(JOUR, { lat: 0.1, lon: 0 })).toEqual(['Dawn swim'])
})
