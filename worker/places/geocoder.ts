import { type Fetch, fetchJson } from '../../src/atproto/xrpc.ts'
import { arrayOf, objectOf } from '../../src/core/json.ts'
import type { Point } from '../../src/core/records/place.ts'

/** Asks a geocoder that takes `q` and answers in GeoJSON, as Photon and Nominatim do. Undefined if it finds nothing. */
export async function geocode(fetch: Fetch, geocoderUrl: string, address: string): Promise<Point | undefined> {
  const url = new URL(geocoderUrl)
  url.searchParams.set('q', address)
  url.searchParams.set('limit', '1')
  const { features } = objectOf(await fetchJson(fetch, url.href))
  if (!Array.isArray(features)) throw new TypeError('The geocoder did not answer in GeoJSON')
  const [lon, lat] = arrayOf(objectOf(objectOf(features[0]).geometry).coordinates)
  const sound = typeof lat === 'number' && typeof lon === 'number' && Math.abs(lat) <= 90 && Math.abs(lon) <= 180
  return sound ? { lat, lon } : undefined
}
