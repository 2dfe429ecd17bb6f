import { expect, it } from 'vitest'
import { SPELLINGS, SPELT_NAMES } from '../../src/domain/discover/testing/spellings.ts'
import { sharedIndex } from '../testing/index-under-test.ts'
import { addressed, anEvent, at, inDays, newEvents } from '../testing/records.ts'

const shared = sharedIndex(async (sandbox) => {
  const [speller, traveller] = [await sandbox.createAccount(), await sandbox.createAccount()]
  await speller.createMany(newEvents(SPELT_NAMES.map((name, i) => anEvent(name, { startsAt: inDays(20 + i) }))))
  await traveller.createMany(
    newEvents([
      anEvent('Pinned', at(55.697, 12.545)),
      anEvent('Addressed', { ...addressed({ locality: 'København', country: 'DK' }), startsAt: inDays(8) }),
      anEvent('Arch', at(38.625, -90.19)),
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
