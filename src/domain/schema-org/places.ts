import { compact } from '../../lib/json.ts'
import { countryNamedIn } from '../place/address-country.ts'
import { countryCode } from '../place/countries.ts'
import { nameKey } from '../place/place-names.ts'
import type { Place } from '../place/place.ts'
import { readWhereabouts } from '../place/whereabouts.ts'

/** The street alone, where a site has put the venue before it or the rest of the address after it. */
function streetAlone({ name, street, locality, region, postalCode, country }: Place): string | undefined {
  const given = new Set([locality, region, postalCode].flatMap((part) => nameKey(part ?? '').split(' ')))
  const isGiven = (part: string) =>
    nameKey(part)
      .split(' ')
      .every((word) => given.has(word)) ||
    (!!country && countryCode(part) === countryCode(country) && !!countryCode(part))
  const parts = street?.split(',').map((part) => part.trim()) ?? []
  const from = name && parts[0] && nameKey(parts[0]) === nameKey(name) ? 1 : 0
  return parts.slice(from, parts.findLastIndex((part) => !isGiven(part)) + 1).join(', ') || undefined
}

/** What a page's Place stands for. Its name and its street may each be a word for "online", a link or a notice. */
export function readPagePlace(written: Place = {}): { place?: Place; isOnline: boolean; joinLink?: string } {
  const named = readWhereabouts({ location: written.name, point: written.point })
  const addressed = readWhereabouts({ location: written.street, point: written.point })
  const isOnline = [named, addressed].some(({ mode }) => mode !== 'inperson')
  const joinLink = named.joinLink ?? addressed.joinLink
  if (isOnline && !named.venue && !addressed.venue) return { isOnline, joinLink }
  const parts = { ...written, name: named.venue, street: addressed.venue }
  const place = compact({
    ...parts,
    street: streetAlone(parts),
    country: written.country ?? countryNamedIn(parts.street ?? parts.name ?? ''),
    point: named.point ?? addressed.point,
  })
  return { place: Object.keys(place).length ? place : undefined, isOnline, joinLink }
}
