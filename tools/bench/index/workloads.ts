import type { Params } from '../../../src/atproto/xrpc.ts'
import { DAY, writeInstant } from '../../../src/lib/time/instants.ts'
import type { Random } from '../random.ts'
import { CITIES, TAGS, WORDS, type World } from './world.ts'

/** A kind of query, and how much its p95 may grow with ten times the events. */
export interface Workload {
  name: string
  method: string
  growth: number
  params: (random: Random, world: World) => Params
}

function aWeek(random: Random): Params {
  const start = Date.now() + random.between(-300, 150) * DAY
  return { start: writeInstant(start), end: writeInstant(start + 7 * DAY) }
}

export const LIST: Workload = {
  name: 'List',
  method: 'listEvents',
  growth: 1.5,
  params: (random, world) =>
    random.pick([
      {},
      aWeek(random),
      { tag: random.favour(TAGS) },
      { mode: random.pick(['inperson', 'virtual']) },
      { status: 'cancelled' },
      { creator: world.hosts[random.below(20)] },
    ]),
}

const NEARBY: Workload = {
  name: 'Nearby',
  method: 'getNearbyEvents',
  growth: 1.5,
  params(random) {
    const city = random.favour(CITIES)
    const [lat, lon] = [city.lat + random.between(-0.05, 0.05), city.lon + random.between(-0.05, 0.05)]
    const box = [lon - 0.2, lat - 0.1, lon + 0.2, lat + 0.1].join(',')
    return random.pick([{ lat, lon }, { lat, lon, radius: 10 }, { lat, lon, radius: 500 }, { bbox: box }])
  },
}

const SEARCH: Workload = {
  name: 'Search',
  method: 'searchEvents',
  growth: 3,
  params(random) {
    const word = () => random.favour(WORDS)
    const begun = word().slice(0, 2 + random.below(4))
    return { q: random.pick([word(), begun, `${word()} ${word()}`, `${word()} ${random.favour(CITIES).locality}`]) }
  },
}

export const WORKLOADS = [LIST, NEARBY, SEARCH]
