// Each query is compared with a scan of the same seeded random events, written here without the index's own rules.
import { describe, expect, it } from 'vitest'
import { EVENT } from '../../src/domain/records/nsids.ts'
import { DAY, HOUR, MINUTE, writeInstant } from '../../src/lib/time/instants.ts'
import { Random } from '../../tools/bench/random.ts'
import { sharedIndex } from '../testing/index-under-test.ts'
import { at, newEvents, tagged } from '../testing/records.ts'

const random = new Random(2026)
const NOW = Math.floor(Date.now() / MINUTE) * MINUTE
/** A city, both sides of the antimeridian, both poles, and where the equator meets the prime meridian. */
const SPOTS = [
  [45.5, -73.6],
  [-16.8, 180],
  [65, -179.9],
  [90, 0],
  [-89.9, 120],
  [0, 0],
]
const WORDS =
  'Café cafétéria CAFE jazz Jazzercise Noël noeud Über straße atelier vélo Vélodrome 東京 東京都 京都 音楽祭 서울 2027'.split(
    ' ',
  )
const PREFIXES =
  'cafe CAFÉT jazzercise ja jazze noe NOËL ube strass v velo 東京 京都 音楽 楽祭 祭 서울 202 absent'.split(' ')
const TAGS = ['music', 'bikes', 'vélo']

const phrase = (most) =>
  Array.from({ length: 1 + random.below(most) }, () => random.pick(WORDS)).join(random.pick([' ', ', ', '-']))
const wrap = (lon) => ((((lon + 540) % 360) + 360) % 360) - 180

function nearASpot() {
  const [lat, lon] = random.pick(SPOTS)
  const spread = random.pick([0, 0.01, 0.3, 5])
  const lonSpread = Math.abs(lat) > 89 && spread ? 180 : spread
  return {
    lat: Math.max(-90, Math.min(90, lat + random.between(-spread, spread))),
    lon: wrap(lon + random.between(-lonSpread, lonSpread)),
  }
}

function randomEvent() {
  // Nothing starts or ends within hours of now, so the clock cannot change an answer.
  const starts = random.chance(0.05) ? undefined : NOW + (random.below(120) - 50) * DAY + 8 * HOUR
  return {
    name: phrase(3),
    description: phrase(4),
    starts,
    ends: starts && starts + random.pick([2 * HOUR, 2 * HOUR, 6 * HOUR, 2 * DAY, 9 * DAY, 40 * DAY, 400 * DAY]),
    point: random.chance(0.9) ? nearASpot() : undefined,
    tags: TAGS.filter(() => random.chance(0.3)),
    mode: random.favour(['inperson', 'virtual', 'hybrid']),
    status: random.favour(['scheduled', 'cancelled', 'postponed']),
    listed: random.chance(0.9),
  }
}

const recordOf = ({ name, description, starts, ends, point, tags, mode, status, listed }) => ({
  name,
  description,
  ...(starts && { startsAt: writeInstant(starts), endsAt: writeInstant(ends) }),
  ...(point && at(point.lat, point.lon)),
  ...tagged(...tags),
  mode: `${EVENT}#${mode}`,
  status: `${EVENT}#${status}`,
  preferences: { showInDiscovery: listed },
})

const events = new Map<string, ReturnType<typeof randomEvent> & { creator: string }>()
const hosts = []
const shared = sharedIndex(async (sandbox) => {
  for (let count = 0; count < 3; count++) {
    const host = await sandbox.createAccount()
    const own = Array.from({ length: 200 }, randomEvent)
    const writes = newEvents(own.map(recordOf))
    await host.createMany(writes)
    for (const [i, { rkey }] of writes.entries())
      events.set(`at://${host.did}/${EVENT}/${rkey}`, { ...own[i], creator: host.did })
    hosts.push(host)
  }
})

function randomFilters() {
  const sometimes = (value) => (random.chance(0.25) ? value : undefined)
  const start = NOW + (random.below(140) - 70) * DAY + random.pick([0, 8, 10]) * HOUR
  const hasStart = random.chance(0.5)
  return {
    start: hasStart ? writeInstant(start) : undefined,
    end: sometimes(writeInstant(start + random.below(30) * DAY)),
    creator: sometimes(random.pick(hosts).did),
    tag: sometimes(random.pick(TAGS)),
    mode: sometimes(random.pick(['inperson', 'virtual', 'hybrid'])),
    status: sometimes(random.pick(['scheduled', 'cancelled'])),
  }
}

function passes(event, { start, end, tag, ...exact }) {
  const inRange = event.starts
    ? event.ends > (start ? Date.parse(start) : NOW) && (!end || event.starts < Date.parse(end))
    : !start && !end
  const matches = Object.entries(exact).every(([key, value]) => value === undefined || event[key] === value)
  return event.listed && inRange && matches && (!tag || event.tags.includes(tag))
}

function haversine(a, b) {
  const half = (degrees) => Math.sin((degrees * Math.PI) / 360) ** 2
  const cos = (degrees) => Math.cos((degrees * Math.PI) / 180)
  return (
    2 *
    6_371_008.8 *
    Math.asin(Math.sqrt(Math.min(1, half(a.lat - b.lat) + cos(a.lat) * cos(b.lat) * half(a.lon - b.lon))))
  )
}

const startOf = (event) => event.starts ?? Number.MAX_SAFE_INTEGER

/** Pages through a query, and expects the events that `keep` keeps, once each, in the order of `rank`. */
async function expectScan(method, params, keep, rank) {
  const found = await shared.index.all(method, { ...params, limit: random.pick([3, 10, 100, 100]) })
  const context = JSON.stringify(params)
  const expected = [...events].filter(([, event]) => keep(event))
  expect(found.map(({ uri }): string => uri).toSorted(), context).toEqual(expected.map(([uri]) => uri).toSorted())
  expect(
    found.map(({ uri }) => rank(events.get(uri))),
    context,
  ).toEqual(expected.map(([, event]) => rank(event)).toSorted((a, b) => a - b))
  return found
}

/** Runs random trials, and expects that they were not all of empty lists. */
async function expectTrials(count, trial) {
  let results = 0
  for (let done = 0; done < count; done++) results += (await trial(randomFilters())).length
  expect(results).toBeGreaterThan(3 * count)
}

describe('agrees with a scan', () => {
  it('listEvents', () =>
    expectTrials(40, (filters) => expectScan('listEvents', filters, (event) => passes(event, filters), startOf)))

  it('getNearbyEvents in a circle', () =>
    expectTrials(60, async (filters) => {
      const [centre, radius] = [nearASpot(), random.pick([1, 25, 25, 400, 3000, 20_040])]
      const metres = (event) => haversine(centre, event.point)
      const keep = (event) => passes(event, filters) && event.point && metres(event) <= radius * 1000
      const found = await expectScan('getNearbyEvents', { ...filters, ...centre, radius }, keep, (event) =>
        Math.round(metres(event)),
      )
      for (const { uri, distanceMeters } of found)
        expect(Math.abs(distanceMeters - metres(events.get(uri)))).toBeLessThan(1)
      return found
    }))

  it('getNearbyEvents in a box', () =>
    expectTrials(40, (filters) => {
      const [{ lat, lon }, half] = [nearASpot(), random.pick([0.1, 4, 100, 179])]
      const [west, south, east, north] = [
        wrap(lon - half),
        Math.max(-90, lat - half),
        wrap(lon + half),
        Math.min(90, lat + half),
      ]
      const isInside = (point) => point.lat >= south && point.lat <= north && Math.abs(wrap(point.lon - lon)) <= half
      return expectScan(
        'getNearbyEvents',
        { ...filters, bbox: [west, south, east, north].join(',') },
        (event) => passes(event, filters) && event.point && isInside(event.point),
        (event) => Math.round(haversine({ lat: (south + north) / 2, lon }, event.point)),
      )
    }))

  it('searchEvents', async () => {
    const towns = await shared.index.sql(`SELECT uri, brief ->> 'townNames' AS names FROM events`)
    const townNames = new Map(towns.map(({ uri, names }) => [events.get(uri), names]))
    const collator = new Intl.Collator('en', { sensitivity: 'base' })
    const begins = (word, prefix) =>
      Array.from(word).some((_, i) => collator.compare(word.slice(0, i + 1), prefix) === 0)
    const has = (text, term) =>
      /^[a-zÉË\d]+$/i.test(term) ? text.split(/[ ,-]+/).some((word) => begins(word, term)) : text.includes(term)
    // To the dictionary, 音楽祭 is two words.
    const starts = (text, term) => has(text.replaceAll('東京都', '東京').replaceAll('音楽祭', '音楽 祭'), term)
    await expectTrials(60, (filters) => {
      const terms = Array.from({ length: 1 + random.below(2) }, () => random.pick(PREFIXES))
      const circle = random.chance(0.25) ? { ...nearASpot(), radius: 2000 } : undefined
      const tier = (event) => {
        const labels = [event.name, ...event.tags, townNames.get(event)]
        const hasAll = (texts, test = has) => terms.every((term) => test(texts.join(' '), term))
        return [
          hasAll([event.name], starts),
          hasAll(labels, starts),
          hasAll(labels),
          hasAll([...labels, event.description]),
        ].indexOf(true)
      }
      const isNear = (event) => !circle || (event.point && haversine(circle, event.point) <= 2_000_000)
      return expectScan(
        'searchEvents',
        { ...filters, ...circle, q: terms.join(' ') },
        (event) => passes(event, filters) && tier(event) >= 0 && isNear(event),
        (event) => tier(event) * 1e14 + Math.min(startOf(event), 1e13),
      )
    })
  })
})

it.each([
  ['listEvents', {}],
  ['getNearbyEvents', { lat: 45.5, lon: -73.6, radius: 20_000 }],
  ['searchEvents', { q: 'cafe' }],
  ['getRecommendations', {}],
])('%s neither repeats nor skips an event while others come and go between its pages', async (method, params) => {
  const { index, sandbox } = shared
  const churner = await sandbox.createAccount()
  const publish = async () => {
    const event = await churner.put(EVENT, recordOf({ ...randomEvent(), name: 'Café' }))
    await index.notify(event.uri)
    return event
  }
  const passing = [await publish(), await publish(), await publish()]
  // Recommendations are a capped selection, so only their first are sure to stay in it.
  const before = (await index.all(method, params)).map(({ uri }): string => uri).filter((uri) => events.has(uri))
  const steady = method === 'getRecommendations' ? before.slice(0, 50) : before

  const seen: string[] = []
  let cursor
  do {
    const page = await index.ask(method, { ...params, limit: 40, cursor })
    seen.push(...page.events.map(({ uri }) => uri))
    cursor = page.cursor
    const gone = passing.shift()
    await churner.delete(EVENT, gone.rkey)
    await index.notify(gone.uri)
    passing.push(await publish())
  } while (cursor)

  expect(new Set(seen).size).toBe(seen.length)
  expect(seen.filter((uri) => steady.includes(uri)).toSorted()).toEqual(steady.toSorted())
  expect(steady.length).toBeGreaterThan(40)
})
