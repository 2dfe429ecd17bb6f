import { distanceBetween, type Point } from '../../lib/geo/sphere.ts'
import { nameKey } from './place-names.ts'
import type { Place } from './place.ts'

export type PinnedPlace = Place & { point: Point }

/** Beyond this a town's name would mislead as an address. */
const NEARBY = 30_000

/** The towns bundled with the app, for finding places with no signal. */
export class Towns {
  readonly #towns: { keys: string; place: PinnedPlace }[]

  /** A line for each town, largest first: name, country, latitude, longitude and other names, between tabs. */
  constructor(table: string) {
    this.#towns = table.split('\n').map((line) => {
      const [locality = '', country, lat, lon, ...otherNames] = line.split('\t')
      const keys = [locality, ...otherNames].map((name) => `\t${nameKey(name)}`).join('')
      return { keys, place: { locality, country, point: { lat: Number(lat), lon: Number(lon) } } }
    })
  }

  /** Those whose name starts with the text, then those with a later word that does. */
  search(text: string, limit: number): PinnedPlace[] {
    const key = nameKey(text.split(',')[0] ?? '')
    if (!key) return []
    const matches = ['\t', ' '].flatMap((before) =>
      this.#towns.filter(({ keys }) => keys.includes(before + key)).slice(0, limit),
    )
    return [...new Set(matches)].slice(0, limit).map(({ place }) => place)
  }

  nearest(point: Point): PinnedPlace | undefined {
    return this.#towns
      .filter(({ place }) => Math.abs(place.point.lat - point.lat) < 0.5)
      .map(({ place }) => ({ place, distance: distanceBetween(point, place.point) }))
      .filter(({ distance }) => distance < NEARBY)
      .toSorted((a, b) => a.distance - b.distance)[0]?.place
  }
}
