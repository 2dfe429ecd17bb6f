import { distanceBetween, type Point } from '../../lib/geo/sphere.ts'
import { modernZone } from '../../lib/time/zone-names.ts'
import { type EventCard, pointOfCard } from '../event/card.ts'

/** How far from a town's centre an event still counts as there, in metres. */
export const TOWN_RADIUS = 40_000

/** Where someone looks for events. */
export interface Town extends Point {
  name: string
}

/**
 * A zone is named after one city, and most who live in it are elsewhere. So if nothing is planned there, the nearest
 * town in the zone that has an event is the better guess.
 */
export function guessTown(city: Town, zone: string, cards: EventCard[]): Town {
  const own = modernZone(zone)
  let [guess, least] = [city, Infinity]
  for (const card of cards) {
    const point = pointOfCard(card)
    const distance = point ? distanceBetween(city, point) : Infinity
    if (distance <= TOWN_RADIUS) return city
    const name = distance < least && modernZone(card.timezone ?? '') === own && card.place?.split(', ').at(-1)
    if (point && name) [guess, least] = [{ name, lat: point.lat, lon: point.lon }, distance]
  }
  return guess
}
