import cities from 'map-data/zone-cities.json'
import type { Search } from '../../../domain/discover/finder.ts'
import { modernZone } from '../../../lib/time/zone-names.ts'
import { useStored } from '../../../services/stored/index.ts'
import { discoverPreferences } from '../../../store/discover/preferences.ts'

/** Where to search, and how Discover was left. Undefined until that has been read. */
export function usePreferences(
  zone: string,
): { home: Pick<Search, 'town' | 'zoneCity'>; prefersMap: boolean } | undefined {
  const stored = useStored(discoverPreferences)
  if (!stored) return undefined
  const { town, prefersMap } = stored
  const city = town === undefined ? cities[modernZone(zone)] : undefined
  const zoneCity = city && { name: city[0], lat: city[1], lon: city[2] }
  return { home: { town: town ?? undefined, zoneCity }, prefersMap }
}
