import type { Place } from './place.ts'

/** The address on one line, without the venue's name. */
export const addressLine = ({ name, street, locality, region, country }: Place): string | undefined =>
  [street, locality, region === locality ? undefined : region].filter(Boolean).join(', ') ||
  (name ? undefined : country)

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
