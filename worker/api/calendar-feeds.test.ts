import { beforeAll, describe, expect, it } from 'vitest'
import { subscriptionTo } from '../../src/domain/discover/subscription.ts'
import { finderOf } from '../../src/domain/discover/testing/finder.ts'
import { readText } from '../../src/domain/ical/testing/calendars.ts'
import { COLLECTION, EVENT, RSVP } from '../../src/domain/records/nsids.ts'
import { DAY } from '../../src/lib/time/instants.ts'
import { dayIn } from '../../src/lib/time/zones.ts'
import { sharedIndex } from '../testing/index-under-test.ts'
import { anEvent, anRsvp, at, inDays, tagged, UNLISTED } from '../testing/records.ts'

const AWKWARD = 'Soup, bread; and\nEND:VEVENT'
let host
let guest
let fair
let picks

const shared = sharedIndex(async (sandbox) => {
  host = await sandbox.createAccount()
  guest = await sandbox.createAccount()
  fair = await host.put(EVENT, anEvent('Fair', { ...at(46.8, -71.2), description: AWKWARD }))
  const others = [
    await host.put(EVENT, anEvent('Secret', UNLISTED)),
    await host.put(EVENT, anEvent('Last night', { startsAt: inDays(-1) })),
    await host.put(EVENT, anEvent('Long ago', { startsAt: inDays(-30) })),
  ]
  for (const event of [fair, ...others]) await guest.put(RSVP, anRsvp(event))
  picks = await guest.put(COLLECTION, { name: 'Picks', events: [fair, ...others].map(({ uri }) => uri) })
  await guest.put(RSVP, anRsvp(await guest.put(EVENT, anEvent('Quiz')), 'notgoing'))
})

const feed = (path, headers?) => shared.index.fetch(`/api/feeds/${path}`, { headers })
const entriesOf = async (path) =>
  readText(await (await feed(path)).text(), { from: 0, to: Date.now() + 99 * DAY }).occurrences
const namesIn = async (path) => (await entriesOf(path)).map(({ name }) => name)

it('serves a host, an area, a search and a person’s answers, with nothing unlisted or long past', async () => {
  expect(await namesIn(`events.ics?creator=${host.did}`)).toEqual(['Last night', 'Fair'])
  expect(await namesIn('events.ics?lat=46.81&lon=-71.2&radius=5')).toEqual(['Fair'])
  expect(await namesIn('events.ics?q=qui')).toEqual(['Quiz'])
  expect(await namesIn(`rsvps.ics?did=${guest.did}`)).toEqual(['Last night', 'Fair'])
})

it('serves a collection under its name, until it is deleted', async () => {
  const path = `collection.ics?uri=${picks.uri}`
  expect(await namesIn(path)).toEqual(['Last night', 'Fair'])
  expect(await (await feed(path)).text()).toContain('X-WR-CALNAME:Picks')
  await guest.delete(COLLECTION, picks.rkey)
  expect((await feed(path)).status).toBe(404)
})

it('keeps its ETag until an event changes, which then has the same UID and a higher SEQUENCE', async () => {
  const path = 'events.ics?q=fair'
  const [before] = await entriesOf(path)
  expect(before.description).toContain(AWKWARD)
  const unchanged = { 'If-None-Match': (await feed(path)).headers.get('ETag') }
  // SEQUENCE counts seconds.
  await expect.poll(() => Date.now() - before.sequence * 1000 - Date.UTC(2024, 0)).toBeGreaterThan(1000)
  expect((await feed(path, unchanged)).status).toBe(304)
  await host.put(EVENT, anEvent('Fair', { status: `${EVENT}#cancelled` }), fair.rkey)
  await expect.poll(() => entriesOf(path)).toMatchObject([{ uid: before.uid, cancelled: true }])
  expect((await entriesOf(path))[0].sequence).toBeGreaterThan(before.sequence)
  expect((await feed(path, unchanged)).status).toBe(200)
})

describe('a search’s feed has what Discover shows', () => {
  const zone = 'Pacific/Auckland'
  const origin = { lat: -36.8485, lon: 174.7633 }
  const dayOf = (days) => dayIn(Date.now() + days * DAY, zone)
  const [near, far] = [at(-36.85, 174.76), at(-41.29, 174.78)]
  const kinds = [
    ['Kiwi near', 'inperson', near],
    ['Kiwi far', 'inperson', far],
    ['Kiwi hybrid near', 'hybrid', near],
    ['Tui hybrid far', 'hybrid', far],
    ['Tui online', 'virtual', {}],
  ] as const
  let finder

  beforeAll(async () => {
    const birder = await shared.sandbox.createAccount()
    for (const [i, [name, mode, place]] of kinds.entries()) {
      const fields = { mode: `${EVENT}#${mode}`, ...place, ...tagged('birds'), startsAt: inDays(i + 2) }
      await shared.index.notify((await birder.put(EVENT, anEvent(name, fields))).uri)
    }
    finder = finderOf((await shared.index.ask('getChanges', {})).cards)
  })

  it.each([
    [{ km: 25, mode: 'virtual' }, [2, 3, 4]],
    [{ km: 25, mode: 'inperson' }, [0, 2]],
    [{ km: 25 }, [0, 2, 3, 4]],
    [{ km: 25, q: 'kiwi' }, [0, 2]],
    [{ km: 25, q: 'tui' }, [3, 4]],
    [{ km: 500, from: dayOf(3), to: dayOf(4) }, [1, 2]],
    [{ km: 500, q: new Date(dayOf(3)).toLocaleDateString('en', { weekday: 'long', timeZone: 'UTC' }) }, [1]],
  ])('case %#', async (chosen, positions) => {
    const [filters, viewer] = [
      { q: '', near: 'me', tag: 'birds', ...chosen },
      { now: Date.now(), zone, origin },
    ]
    const { here, elsewhere } = finder.find({ filters, ...viewer, limit: 99 })
    const wanted = positions.map((i) => kinds[i][0])
    expect([...here, ...elsewhere].map(({ card }) => card.name)).toEqual(wanted)
    expect(new Set(await namesIn(`search.ics?${subscriptionTo(filters, viewer).query}`))).toEqual(new Set(wanted))
  })
})

it.each([
  ['search.ics?timezone=Mars', 'timezone'],
  ['rsvps.ics', 'did'],
  ['collection.ics?uri=at://alice.test/community.calendar.collection/1', 'uri'],
  ['events.ics?lat=91&lon=0', 'lat'],
])('%s gets a 400 that names "%s"', async (path, name) => {
  const response = await feed(path)
  expect([response.status, (await response.json()).message]).toEqual([400, expect.stringContaining(`"${name}"`)])
})
