import { nameKey } from './place-names.ts'
import type { Place } from './place.ts'

/** Many sites put the whole address in the street or the name, and give its parts again. */
function repeatsNothingOf(...lines: (string | undefined)[]) {
  // With no commas, the town still follows its postal code.
  const said = lines.flatMap((line) => line?.split(/,|(?<=\S) (?=\d{4,6} \D+$)/).slice(1) ?? [])
  const keys = said.flatMap((part) => [part, part.replace(/\S*\d\S*/g, '')]).map(nameKey)
  // Chinese, Japanese and Korean addresses begin with their region and town.
  const isWithin = (part: string) => /^[\u3040-\ud7a3]/.test(part) && !!lines.at(-1)?.includes(part)
  return (part: string | undefined) => !!part && !keys.includes(nameKey(part)) && !isWithin(part)
}

/** The street, unless the name has it already, and without the name that it may begin with. */
function streetOf({ name, street }: Place): string | undefined {
  if (!name || !street) return street
  if (`, ${name.toLowerCase()},`.includes(`, ${street.toLowerCase()},`)) return undefined
  return street.toLowerCase().startsWith(`${name.toLowerCase()},`) ? street.slice(name.length + 1).trim() : street
}

/** The address on one line, without the venue's name. */
export function addressLine(place: Place): string | undefined {
  const { name, street, locality, region, country } = place
  const towns = [locality, region].filter((part, i) => part !== (i ? locality : name))
  const parts = [streetOf(place), ...towns.filter(repeatsNothingOf(name, street))]
  return parts.filter(Boolean).join(', ') || (name ? undefined : country)
}

/** All that a maps app needs to find a place, each part once. */
export function wholeAddress(place: Place): string | undefined {
  const { name, postalCode } = place
  const line = [name, addressLine(place)].filter(Boolean).join(', ')
  // A house's number may have the same digits.
  const words = nameKey(line.replace(place.street ?? '', (street) => street.replace(/^\d+/, '')))
  const lacksCode = postalCode && !` ${words} `.includes(` ${nameKey(postalCode)} `)
  return [line, lacksCode && postalCode].filter(Boolean).join(', ') || undefined
}

/** A link that the device's own maps app will open. */
export function directionsLink(place: Place, userAgent: string): string | undefined {
  const { point, name, street, locality, region, postalCode, country } = place
  // A street address is what the host typed; a pin may be only the middle of the town.
  const destination =
    point && !street
      ? `${point.lat},${point.lon}`
      : [street ?? name, locality, region, postalCode, country].filter(Boolean).join(', ')
  if (!destination) return undefined
  const query = encodeURIComponent(destination)
  return /iPhone|iPad|Macintosh/.test(userAgent)
    ? `https://maps.apple.com/?daddr=${query}`
    : `https://www.google.com/maps/dir/?api=1&destination=${query}`
}
