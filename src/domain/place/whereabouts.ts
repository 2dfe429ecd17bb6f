// Where an event from elsewhere is, by all the clues that it gives.
import type { Point } from '../../lib/geo/sphere.ts'
import { compact } from '../../lib/json.ts'
import type { Mode } from '../event/event.ts'
import { isCallLink, isMapLink, linksIn, pointInMapLink } from './link-kinds.ts'
import { readLine } from './location-line.ts'

export interface Whereabouts {
  mode: Mode
  /** The venue, perhaps with its address. */
  venue?: string
  point?: Point
  joinLink?: string
  /** A map, or a page that tells more of the place. */
  placeLink?: string
}

export interface WhereClues {
  location?: string
  point?: Point
  /** A link that is said to be the call's. */
  conference?: string
  url?: string
  description?: string
}

export function readWhereabouts({ location = '', point, conference, url, description }: WhereClues): Whereabouts {
  const line = readLine(location)
  const { venue } = line
  const links = linksIn(location)
  const map = links.find(isMapLink)
  const spot = point ?? line.point ?? (map ? pointInMapLink(map) : undefined)
  const isSomewhere = !!(venue ?? spot ?? map)
  // Beside a place, an unknown link is that place's page. Sites that hide an address give their own, with a rough point.
  const inLine =
    links.find(isCallLink) ?? (line.saysOnline || !isSomewhere ? links.find((link) => !isMapLink(link)) : undefined)
  const mentioned = () => [...linksIn(url), ...linksIn(description?.replaceAll('&amp;', '&'))].find(isCallLink)
  const joinLink = conference ?? inLine ?? (line.saysOnline || !isSomewhere ? mentioned() : undefined)
  const placeLink = links.find((link) => link !== joinLink && !isCallLink(link))
  if (!joinLink && !line.saysOnline) return compact({ mode: 'inperson', venue, point: spot, placeLink })
  // An online event's point is only where its group is from.
  const meets = line.saysInPerson || (venue ?? map ?? (spot && !line.saysOnline && !inLine))
  return compact(meets ? { mode: 'hybrid', venue, point: spot, joinLink, placeLink } : { mode: 'virtual', joinLink })
}
