import type { PinnedPlace } from '../domain/place/towns.ts'
import { arrayOf, compact, type JsonObject, objectOf, objectsOf, textOf } from '../lib/json.ts'
import { type Fetch, fetchJson, type Params } from './xrpc.ts'

/** Countries that put the house number before the street. */
const NUMBER_FIRST = /^(US|CA|GB|IE|FR|AU|NZ|IN|ZA|SG|PH|LU)$/

function readFeature({ geometry, properties }: JsonObject): PinnedPlace[] {
  const [lon, lat] = arrayOf(objectOf(geometry).coordinates)
  if (typeof lat !== 'number' || typeof lon !== 'number' || Math.abs(lat) > 90 || Math.abs(lon) > 180) return []
  const part = (key: string) => textOf(objectOf(properties)[key], 300)
  const [name, type, country] = [part('name'), part('type'), part('countrycode')?.toUpperCase()]
  const line = [part('housenumber'), type === 'street' ? name : part('street')].filter(Boolean)
  const place = {
    // For a street or a town, Photon's name is that street or town.
    name: type === 'street' || type === 'city' ? undefined : name,
    street: (NUMBER_FIRST.test(country ?? '') ? line : line.toReversed()).join(' ') || undefined,
    locality: type === 'city' ? name : part('city'),
    region: part('state'),
    postalCode: part('postcode'),
    country,
    point: { lat, lon },
  }
  return [compact(place)]
}

/** Asks a geocoder that answers in GeoJSON, as Photon does. */
export async function searchPlaces(
  fetch: Fetch,
  geocoderUrl: string,
  params: Params & { q: string },
  init?: RequestInit,
): Promise<PinnedPlace[]> {
  const url = new URL(geocoderUrl)
  for (const [name, value] of Object.entries(compact(params))) url.searchParams.set(name, String(value))
  const { features } = objectOf(await fetchJson(fetch, url.href, init))
  if (!Array.isArray(features)) throw new TypeError('The geocoder did not answer in GeoJSON')
  return objectsOf(features).flatMap(readFeature)
}
