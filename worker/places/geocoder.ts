import { searchPlaces } from '../../src/atproto/photon.ts'
import type { Fetch } from '../../src/atproto/xrpc.ts'
import type { Point } from '../../src/lib/geo/sphere.ts'

/** Asks a geocoder that takes `q` and answers in GeoJSON, as Photon and Nominatim do. Undefined if it finds nothing. */
export const geocode = async (fetch: Fetch, geocoderUrl: string, address: string): Promise<Point | undefined> =>
  (await searchPlaces(fetch, geocoderUrl, { q: address, limit: 1 }))[0]?.point
