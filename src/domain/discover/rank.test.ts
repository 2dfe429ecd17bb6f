import { expect, it } from 'vitest'
import { DAY } from '../../lib/time/instants.ts'
import { rank } from './rank.ts'

const NOW = 1_800_000_000_000
const AUDIENCE = { position: { lat: 0, lon: 0 }, tags: ['chess'], follows: [] }

/** By default a month away, 111 km off, and with a host of its own. */
const candidate = (id, { host = `did:plc:${id}`, going = 0, ...card } = {}) => ({
  id,
  card: { uri: `at://${host}/events/${id}`, startsAt: NOW + 30 * DAY, lat: 1, lon: 0, ...card },
  going,
  interested: 0,
  hostIsFollowed: false,
  followedGuests: 0,
})

it.each([
  [{ startsAt: NOW + DAY }, { kind: 'soon' }],
  [{ lat: 0.01 }, { kind: 'nearby' }],
  [{ going: 40 }, { kind: 'popular', count: 40 }],
  [{ tags: ['go', 'chess'] }, { kind: 'tag', tag: 'chess' }],
])('puts an event with %j first, and says why', (fields, reason) => {
  expect(rank([candidate(1), candidate(2, fields)], AUDIENCE, NOW)[0]).toMatchObject({ id: 2, reason })
})

const order = (...candidates) => rank(candidates, AUDIENCE, NOW).map(({ id }) => id)

it('puts a crowd on another continent last, unless it is online', () => {
  expect(
    order(candidate(1, { going: 500, lat: 60 }), candidate(2), candidate(3, { going: 500, lat: 60, mode: 'hybrid' })),
  ).toEqual([3, 2, 1])
})

it('lets other hosts in between the repeats of a series', () => {
  const repeat = (id) => candidate(id, { host: 'did:plc:series', startsAt: NOW + 20 * DAY })
  expect(order(repeat(1), repeat(2), repeat(3), candidate(4))).toEqual([1, 4, 2, 3])
})

it('leaves out what is called off', () => {
  expect(order(candidate(1, { status: 'cancelled' }), candidate(2, { status: 'postponed' }), candidate(3))).toEqual([3])
})
