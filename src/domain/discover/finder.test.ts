import { describe, expect, test } from 'vitest'
import { boxOfBounds } from '../../lib/geo/boxes.ts'
import { planTiles } from '../../lib/geo/tiles.ts'
import { readFilters, wantedDays, writeFilters } from './filters.ts'
import { Pins } from './pins.ts'
import { finderOf } from './testing/finder.ts'
import { SPELLINGS, SPELT_NAMES } from './testing/spellings.ts'

// A Thursday.
const NOW = Date.parse('2027-03-11T15:00Z')
const DAY = 86_400_000
const QUEBEC = { lat: 46.81, lon: -71.22 }
const uriOf = (host, rkey) => `at://did:plc:${host}/community.lexicon.calendar.event/${rkey}`
const card = (name, days, more = {}) => ({
  uri: uriOf(more.host ?? 'a', more.rkey ?? encodeURIComponent(name)),
  cid: '',
  rev: '',
  name,
  startsAt: NOW + days * DAY,
  ...more,
})

const CARDS = [
  card('Café réparation', 0.2, { ...QUEBEC, place: 'Atelier Saint-Roch', tags: ['vélo'] }),
  card('Bicycle swap', 2, { lat: 45.5, lon: -73.57, mode: 'hybrid', host: 'friend' }),
  card('東京もくもく会', 5, { mode: 'virtual' }),
  card('Long gone', -2),
  card('Small Web Days', 20, { conference: true, rkey: 'conf' }),
  card('Keynote', 20, { parent: uriOf('a', 'conf') }),
  ...Array.from({ length: 100 }, (_, i) => card(`Lantern choir #${i + 1}`, 7 * i + 1, QUEBEC)),
]

const finder = (cards = CARDS, more = {}) =>
  finderOf(cards, {
    hostNames: new Map([['did:plc:friend', 'Odile']]),
    follows: new Set(['did:plc:friend']),
    friendsGoing: new Map([[CARDS[2].uri, ['did:plc:friend']]]),
    ...more,
  })
const find = (filters, more, source = finder()) =>
  source.find({ filters: { q: '', ...filters }, now: NOW, zone: 'America/Toronto', limit: 200, ...more })
const names = (hits) => hits.map(({ card: { name } }) => name)

test.each([
  ['CAFE repa', 'Café réparation'],
  ['saint roch', 'Café réparation'],
  ['velo', 'Café réparation'],
  ['bicylce', 'Bicycle swap'],
  ['bycicle swap', 'Bicycle swap'],
  ['odile', 'Bicycle swap'],
  ['東京', '東京もくもく会'],
  ['keynote', 'Keynote'],
])('%s finds %s alone', (q, name) => {
  expect(names(find({ q }).here)).toEqual([name])
})

test.each(SPELLINGS.map(([q, ...wanted]) => [q, wanted]))('%s finds %j', (q, wanted) => {
  const source = finder(SPELT_NAMES.map((name, i) => card(name, i + 1)))
  expect(names(find({ q }, {}, source).here)).toEqual(wanted)
})

test('similar spellings follow the exact ones, and do not pull the map away from them', () => {
  const source = finder([
    card('Theater club', 1, { lat: 0, lon: 0 }),
    card('Heater repair', 2),
    card('Theatre night', 3, QUEBEC),
    card('Talk', 1),
    card('Walk', 2),
  ])
  const found = (q) => find({ q }, {}, source).here.map(({ card: { name }, similar }) => [name, !!similar])
  expect(found('theatre')).toEqual([
    ['Theatre night', false],
    ['Theater club', true],
  ])
  expect(found('walk')).toEqual([['Walk', false]])
  expect(source.bestPlaced({ q: 'theatre' }, { now: NOW, zone: 'UTC' })).toMatchObject([QUEBEC])
})

test('an exact match that has ended or is filtered out does not stop a guess', () => {
  const source = finder([card('Joga', -2), card('Joga online', 1, { mode: 'virtual' }), card('Yoga', 2)])
  expect(names(find({ q: 'joga', mode: 'inperson' }, {}, source).here)).toEqual(['Yoga'])
})

test('unspaced words are found apart when nothing has them together', () => {
  const source = finder([card('東京Rust勉強会', 1), card('大阪勉強会', 2)])
  expect(names(find({ q: '東京勉強会' }, {}, source).here)).toEqual(['東京Rust勉強会'])
})

test('an event is found by the names of its town, above a name that only contains one', () => {
  const source = finder([card('東京都美術館', 1), card('Tea', 2, { townNames: 'kyoto 京都' })])
  expect(names(find({ q: 'Kyōto' }, {}, source).here)).toEqual(['Tea'])
  expect(names(find({ q: '京都' }, {}, source).here)).toEqual(['Tea', '東京都美術館'])
})

test.each([
  ['saturday', ['Market', 'Jazz club', 'Saturday Night Fever']],
  ['jazz samedi', ['Jazz club']],
  ['saturday night', ['Jazz club', 'Saturday Night Fever']],
  ['saturday night fever', ['Saturday Night Fever']],
  ['tonight', ['Jazz quiz']],
  ['ce soir', ['Jazz quiz']],
  ['sunday', []],
])('"%s" finds the events on that day, then those named after it', (q, wanted) => {
  const source = finder([
    card('Lunch', 0.1),
    card('Jazz quiz', 0.4),
    card('Saturday Night Fever', 1.4),
    card('Market', 2),
    card('Jazz club', 2.4),
    card('Monday club', 4),
  ])
  expect(names(find({ q }, {}, source).here)).toEqual(wanted)
})

test('the text index follows a change', () => {
  const source = finder()
  expect(find({ q: 'bicycle' }, {}, source).hereCount).toBe(1)
  source.hold({
    cards: [{ ...CARDS[1], name: 'Unicorn parade' }],
    hostNames: new Map(),
    follows: new Set(),
    friendsGoing: new Map(),
    inCalendar: new Set(),
    likedTags: [],
  })
  expect(['bicycle', 'unicorn'].map((q) => find({ q }, {}, source).hereCount)).toEqual([0, 1])
})

test('a hundred repeats take one row, which opens onto all of them; talks stay with their conference', () => {
  const { here } = find({})
  expect(names(here)).toEqual([
    'Café réparation',
    'Lantern choir #1',
    'Bicycle swap',
    '東京もくもく会',
    'Small Web Days',
  ])
  expect(here[1].repeats.more).toBe(99)
  expect(find({ series: here[1].repeats.series }).hereCount).toBe(100)
})

test.each([
  [{ when: 'today' }, ['Café réparation']],
  [{ when: 'weekend' }, ['Bicycle swap']],
  [{ from: '2027-03-16', to: '2027-03-19' }, ['東京もくもく会', 'Lantern choir #2']],
  [{ mode: 'virtual' }, ['Bicycle swap', '東京もくもく会']],
  [{ tag: 'vélo' }, ['Café réparation']],
  [{ km: 100 }, ['Café réparation', 'Lantern choir #1']],
  [{ friends: true }, ['Bicycle swap', '東京もくもく会']],
])('the filter %j', (filters, wanted) => {
  expect(names(find(filters, { origin: filters.km && QUEBEC }).here)).toEqual(wanted)
})

test.each([{ town: { name: 'Québec', ...QUEBEC } }, { origin: QUEBEC }])(
  'with no map, what is near %j comes first, unless online events are asked for',
  (where) => {
    const { here, elsewhere } = find({}, where)
    expect(names(here)).toEqual(['Café réparation', 'Lantern choir #1'])
    expect(names(elsewhere)).toContain('Bicycle swap')
    expect(names(find({ mode: 'virtual' }, where).here)).toEqual(['Bicycle swap', '東京もくもく会'])
  },
)

test('a distance leaves online events, after the near ones, unless in person is asked for', () => {
  const lists = (filters) => {
    const { here, elsewhere } = find({ km: 100, ...filters }, { origin: QUEBEC })
    return [names(here), names(elsewhere)]
  }
  const [near, online] = [
    ['Café réparation', 'Lantern choir #1'],
    ['Bicycle swap', '東京もくもく会'],
  ]
  expect(lists({})).toEqual([near, online])
  expect(lists({ mode: 'inperson' })).toEqual([near, []])
  expect(lists({ mode: 'virtual' })).toEqual([online, []])
  expect(lists({ q: '東京' })).toEqual([['東京もくもく会'], []])
})

test('a series is shown by its next date that goes ahead, and as cancelled only if all are', () => {
  const rowsOf = (...statuses) =>
    find(
      {},
      {},
      finder([card('Fair', 9), ...statuses.map((status, i) => card('Quiz', 7 * i + 1, { status, rkey: `q${i}` }))]),
    ).here.map(({ card: { name, status, startsAt }, repeats }) => [name, status, (startsAt - NOW) / DAY, repeats?.more])
  const fair = ['Fair', undefined, 9, undefined]
  expect(rowsOf('cancelled', 'postponed', undefined, undefined)).toEqual([fair, ['Quiz', undefined, 15, 3]])
  expect(rowsOf('cancelled', 'cancelled', 'cancelled')).toEqual([['Quiz', 'cancelled', 1, 2], fair])
})

test.each([
  [3, 'Apollo 11', 'Apollo 13', 'Apollo 17'],
  [3, 'Rocky 1', 'Rocky 2', 'Rocky 3'],
  [3, 'Symphony No. 5', 'Symphony No. 7', 'Symphony No. 9'],
  [3, 'Run #1: hills', 'Run #2: track', 'Run #3: trail'],
  [1, 'Run', 'Run #2', 'RUN # 3'],
  [1, 'Poterie, séance 1', 'Poterie, séance 2', 'Poterie, séance 3'],
  [1, '第1回 読書会', '第２回 読書会', '第3回 読書会'],
])('there are %i rows for %s, %s and %s', (rows, ...titles) => {
  expect(find({}, {}, finder(titles.map((title, i) => card(title, i + 1)))).hereCount).toBe(rows)
})

test('a tour with only pins is no series', () => {
  const stops = [10, 20, 30].map((lat) => card('Tour', lat, { lat, lon: 0, rkey: `t${lat}` }))
  expect(find({}, {}, finder(stops)).hereCount).toBe(3)
})

test('the list starts with what is on the map, and recommends with a reason', () => {
  const { here, elsewhereCount, recommended } = find({}, { box: { west: -72, south: 46, east: -71, north: 47 } })
  expect([names(here), elsewhereCount]).toEqual([['Café réparation', 'Lantern choir #1'], 3])
  expect(recommended.slice(0, 2).map(({ reason }) => reason.kind)).toEqual(['followedHost', 'followedGuests'])
})

test('filters survive the URL, and nonsense in it is ignored', () => {
  const filters = {
    q: 'a&b',
    from: '2027-03-01',
    near: { lat: -18.1, lon: 178.4 },
    place: 'Suva',
    km: 25,
    mode: 'inperson',
    tag: 'é',
    friends: true,
  }
  expect(readFilters(writeFilters(filters))).toEqual(filters)
  expect(readFilters(new URLSearchParams('when=x&from=2027-02-30&near=95,0&km=-1&mode=x'))).toEqual({ q: '' })
})

test('on a Sunday, the weekend is that day', () => {
  expect(wantedDays({ when: 'weekend' }, NOW + 3 * DAY, 'UTC')).toEqual({ first: '2027-03-14', last: '2027-03-14' })
})

test('events at one venue share a pin that names them all; others come apart on zooming', () => {
  const pins = new Pins([
    card('A', 1, QUEBEC),
    card('B', 1, QUEBEC),
    card('C', 1, { lat: 46.9, lon: -71.22, approximate: true }),
  ])
  const box = { west: -80, south: 40, east: -60, north: 50 }
  const [cluster] = pins.within(box, 3)
  expect(cluster).toMatchObject({ count: 3 })
  const apart = pins.within(box, cluster.opensAt).toSorted((a, b) => a.count - b.count)
  expect(apart).toMatchObject([
    { name: 'C', approximate: true },
    { uris: [uriOf('a', 'A'), uriOf('a', 'B')], approximate: false },
  ])
})

test('an area’s tiles stop at the zoom that would pass the limit, and wrap round the antimeridian', () => {
  const source = { minzoom: 0, maxzoom: 14 }
  const world = planTiles({ west: -180, south: -85, east: 180, north: 85 }, [source], 3000)
  expect([world.tiles.length, world.fullDetail]).toEqual([1365, false])
  const fiji = planTiles(boxOfBounds({ west: 179.99, south: -17, east: 180.01, north: -16.99 }), [source], 3000)
  expect([fiji.fullDetail, new Set(fiji.tiles.filter(({ z }) => z === 14).map(({ x }) => x))]).toEqual([
    true,
    new Set([16_383, 0]),
  ])
})

test('matches in the name come before sooner ones in the place, and each word may be in either', () => {
  const source = finder([card('Open mic', 1, { place: 'Harbour hall' }), card('Harbour walk', 3)])
  expect(names(find({ q: 'harb' }, {}, source).here)).toEqual(['Harbour walk', 'Open mic'])
  expect(names(find({ q: 'mic harb' }, {}, source).here)).toEqual(['Open mic'])
  expect(find({ q: '!?' }, {}, source).hereCount).toBe(0)
})

test.each(['Pacific/Kiritimati', 'Pacific/Pago_Pago'])('a day’s first and last minutes in %s are on it', (zone) => {
  const midnight = Date.parse(`2027-03-20T00:00${zone.endsWith('Pago') ? '-11' : '+14'}:00`)
  const at = (name, startsAt) => card(name, 0, { startsAt, endsAt: startsAt + 60_000 })
  const source = finder([
    at('Eve', midnight - 60_000),
    at('First', midnight),
    at('Last', midnight + DAY - 60_000),
    at('Morrow', midnight + DAY),
  ])
  expect(names(find({ from: '2027-03-20', to: '2027-03-20' }, { zone }, source).here)).toEqual(['First', 'Last'])
})

describe('of what the index found for a text', () => {
  const version = (name, rev, more?) => card(name, 3, { rkey: 'same', cid: `cid${rev}`, rev, ...more })
  const sifted = (found, held, { filters, ...holdings } = {}) => {
    const viewer = { now: NOW, zone: 'UTC' }
    const { described, past, isOutdated } = finder(held, holdings).sift(found, { q: 'geyser', ...filters }, viewer)
    return [...names(described), ...names(past).map((name) => `past ${name}`), ...(isOutdated ? ['outdated'] : [])]
  }

  test.each([
    ['a match in the description is added', [version('Walk', '1')], [version('Walk', '1')], ['Walk']],
    ['a match in the name is not', [version('Geyser', '1')], [version('Geyser', '1')], []],
    ['a deleted or unlisted event goes', [version('Walk', '1')], [], []],
    ['a renamed one that still matches shows once', [version('Geyser', '1')], [version('Geyser II', '2')], []],
    ['one that was edited since is asked for again', [version('Geyser', '1')], [version('Lava', '2')], ['outdated']],
    ['so is one whose edit is unsent', [version('Geyser', '1')], [version('Lava', '1')], ['outdated']],
    ['a version that the device has yet to get is shown', [version('Hike', '2')], [version('Walk', '1')], ['Hike']],
    ['past events come latest first', [card('Old', -9), card('Recent', -2)], [], ['past Recent', 'past Old']],
  ])('%s', (_, found, held, wanted) => {
    expect(sifted(found, held)).toEqual(wanted)
  })

  test('an event that a full device had no room for stays', () => {
    expect(sifted([card('Soon', 1), card('Later', 9)], [], { incompleteFrom: NOW + 5 * DAY })).toEqual(['Later'])
  })

  test('the filters apply, and a series is one row', () => {
    const dates = [1, 2, 3].map((days) => card('Walk', days, { rkey: `w${days}`, mode: 'hybrid' }))
    const found = [...dates, card('Swim', 4)]
    expect(sifted(found, found, { filters: { mode: 'virtual' } })).toEqual(['Walk'])
  })
})
