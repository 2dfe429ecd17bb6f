import { distanceBetween, type Point } from '../../lib/geo/sphere.ts'

/** Further than this from every centre, a point is in no town. */
const COUNTRYSIDE = 15_000
/** In degrees of latitude. No town reaches further. */
const BAND = 0.25

interface Town extends Point {
  country: string
  /** In metres from its centre. */
  reach: number
  keys: string[]
}

const bandOf = (lat: number): number => Math.floor(lat / BAND)

/** Says which towns a point is in, from the table that `findTown` searches. */
export class TownFinder {
  readonly #bands: Map<number, Town[]>

  constructor(table: string) {
    const towns = new Map<string, Town>()
    for (const line of table.trimEnd().split('\n')) {
      const [key = '', country = '', , lat, lon, km] = line.split('\t')
      const known = towns.get(`${lat} ${lon}`)
      if (known) known.keys.push(key)
      else
        towns.set(`${lat} ${lon}`, {
          country,
          lat: Number(lat),
          lon: Number(lon),
          reach: Number(km) * 1000,
          keys: [key],
        })
    }
    this.#bands = Map.groupBy(towns.values(), ({ lat }) => bandOf(lat))
  }

  /** Every `nameKey` of the nearest town, and of the largest that reaches the point: Shibuya is also Tokyo. */
  namesAt(point: Point): string[] {
    const around = [-1, 0, 1]
      .flatMap((step) => this.#bands.get(bandOf(point.lat) + step) ?? [])
      .map((town) => ({ town, distance: distanceBetween(point, town) }))
      .filter(({ town, distance }) => distance <= Math.max(COUNTRYSIDE, town.reach))
      .toSorted((a, b) => a.distance - b.distance)
    const nearest = around[0]?.town
    const [largest] = around
      .filter(({ town, distance }) => distance <= town.reach && town.country === nearest?.country)
      .toSorted((a, b) => b.town.reach - a.town.reach)
    return [...new Set([nearest, largest?.town].flatMap((town) => town?.keys ?? []))]
  }
}
