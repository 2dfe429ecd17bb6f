import { compact } from '../../lib/json.ts'
import { countryNamedIn } from '../place/address-country.ts'
import { countryCode } from '../place/countries.ts'
import { nameKey } from '../place/place-names.ts'
import type { Place } from '../place/place.ts'
import { regionCodes } from '../place/regions.ts'
import { readWhereabouts } from '../place/whereabouts.ts'

/** The street alone, where a site has put the venue before it or the rest of the address after it. */
function streetAlone({ name, street, locality, region, postalCode, country }: Place): string | undefined {
  const given = new Set([locality, region, postalCode].flatMap((part) => nameKey(part ?? '').split(' ')))
  const regions = regionCodes(nameKey(region ?? ''))
  const isGiven = (part: string) =>
    regionCodes(nameKey(part.replace(postalCode ?? '', ''))).some((code) => regions.includes(code)) ||
    nameKey(part)
      .split(' ')
      .every((word) => given.has(word)) ||
    (!!country && countryCode(part) === countryCode(country) && !!countryCode(part))
  const parts = street?.split(',').map((part) => part.trim()) ?? []
  const from = name && parts[0] && nameKey(parts[0]) === nameKey(name) ? 1 : 0
  return parts.slice(from, parts.findLastIndex((part) => !isGiven(part)) + 1).join(', ') || undefined
}

/** What a page's Place stands for. Its name, street and town may each be a word for "online", a link or a notice. */
export function readPagePlace(
  written: Place = {},
  url?: string,
): { place?: Place; isOnline: boolean; joinLink?: string } {
  const named = readWhereabouts({ location: written.name, point: written.point, url: written.name && url })
  const addressed = readWhereabouts({ location: written.street, point: written.point })
  const town = readWhereabouts({ location: written.locality })
  const isOnline = [named, addressed, town].some(({ mode }) => mode !== 'inperson')
  const joinLink = named.joinLink ?? addressed.joinLink
  if (isOnline && !named.venue && !addressed.venue) return { isOnline, joinLink }
  const parts = { ...written, name: named.venue, street: addressed.venue, locality: town.venue && written.locality }
  const place = compact({
    ...parts,
    street: streetAlone(parts),
    country: written.country ?? countryNamedIn(parts.street ?? parts.name ?? ''),
    point: named.point ?? addressed.point,
  })
  return { place: Object.keys(place).length ? place : undefined, isOnline, joinLink }
}
