import Supercluster from 'supercluster'
import type { Box, Point } from '../../lib/geo/sphere.ts'
import type { EventCard } from '../event/card.ts'
import { canonicalEventUri } from '../records/uris.ts'

const MAX_ZOOM = 18
/** Past this, zooming in is no way to tell events apart. */
const VENUE_ZOOM = 16

export type Pin = Point & { key: string; count: number } & (
    | { /** The zoom at which this cluster comes apart. */ opensAt: number }
    | { /** The events at one spot. */ uris: string[]; name?: string; approximate: boolean }
  )

/** Events gathered into pins that do not overlap. */
export class Pins {
  readonly #clusters = new Supercluster<EventCard>({ radius: 56, maxZoom: MAX_ZOOM })

  constructor(cards: EventCard[]) {
    this.#clusters.load(
      cards.map((card) => ({
        type: 'Feature',
        properties: card,
        geometry: { type: 'Point', coordinates: [card.lon ?? 0, card.lat ?? 0] },
      })),
    )
  }

  within({ west, south, east, north }: Box, zoom: number): Pin[] {
    return this.#clusters
      .getClusters([west, south, east, north], Math.min(zoom, MAX_ZOOM))
      .map(({ geometry, properties }): Pin => {
        const [lon = 0, lat = 0] = geometry.coordinates
        const key = `${lat} ${lon}`
        const opensAt =
          'cluster_id' in properties ? this.#clusters.getClusterExpansionZoom(properties.cluster_id) : Infinity
        if ('cluster_id' in properties && opensAt <= VENUE_ZOOM)
          return { key, lat, lon, count: properties.point_count, opensAt }
        const cards =
          'cluster_id' in properties
            ? this.#clusters.getLeaves(properties.cluster_id, Infinity).map((leaf) => leaf.properties)
            : [properties]
        return {
          key,
          lat,
          lon,
          count: cards.length,
          uris: cards.map(({ uri }) => canonicalEventUri(uri)),
          name: cards.length === 1 ? cards[0]?.name : undefined,
          approximate: cards.every(({ approximate }) => approximate),
        }
      })
  }
}
