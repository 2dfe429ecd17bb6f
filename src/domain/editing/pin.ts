import { nameKey } from '../place/place-names.ts'
import { regionCodes } from '../place/regions.ts'
import type { PlaceDraft } from './draft.ts'

const ADDRESS_PARTS = ['street', 'locality', 'region', 'postalCode', 'country'] as const

const isSameRegion = (a: string, b: string) => regionCodes(a).some((code) => regionCodes(b).includes(code))

/** Filling in what was blank, or changing accents and abbreviations, names no other town. */
function isAnotherTown(pinned: PlaceDraft, typed: PlaceDraft): boolean {
  const keys = (part: 'locality' | 'region' | 'country') => [nameKey(pinned[part]), nameKey(typed[part])] as const
  const [town, region, country] = [keys('locality'), keys('region'), keys('country')]
  // With no town, the country may be only the one that the editor suggested.
  if (!town[0]) return false
  const differs = ([before, after]: readonly [string, string]) => !!before && !!after && before !== after
  return town[0] !== town[1] || differs(country) || (differs(region) && !isSameRegion(...region))
}

/**
 * What becomes of a pin when the address is retyped. `pinned` is the place as it was when it had that pin. In another
 * town it would send people the wrong way, so it is `removed`. In the same one it is `kept`, for the host to check.
 */
export function pinAfterTyping(pinned: PlaceDraft, typed: PlaceDraft): 'removed' | 'kept' | undefined {
  if (!pinned.point) return undefined
  if (isAnotherTown(pinned, typed)) return 'removed'
  return ADDRESS_PARTS.some((part) => nameKey(pinned[part]) !== nameKey(typed[part])) ? 'kept' : undefined
}

/** Typing the old town again brings its pin back. */
export const withTyped = (pinned: PlaceDraft, typed: PlaceDraft): PlaceDraft => ({
  ...typed,
  point: pinAfterTyping(pinned, typed) === 'removed' ? undefined : pinned.point,
})
