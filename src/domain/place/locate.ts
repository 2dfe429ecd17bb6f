// Pages import this on demand: its tables are large.
import zoneAt from '@photostructure/tz-lookup'
import { WINDOWS_TO_IANA_MAP } from 'windows-iana'
import type { Point } from '../../lib/geo/sphere.ts'
import { readZone } from '../../lib/time/zones.ts'
import { countryCode } from './countries.ts'

export type Locate = (point: Point) => { zone?: string; country?: string }

/** CLDR lists each zone under its country, by the oldest of its names, which is also the one that most runtimes give. */
function countryOfZone(zone: string): string | undefined {
  const names = new Set([zone, new Intl.DateTimeFormat('en', { timeZone: zone }).resolvedOptions().timeZone])
  return WINDOWS_TO_IANA_MAP.filter(({ iana }) =>
    iana.some((listed) => listed.split(' ').some((name) => names.has(name))),
  )
    .map(({ territory }) => countryCode(territory))
    .find(Boolean)
}

const countries = new Map<string, string | undefined>()

/** The zone and the country that a point is in. Within a few kilometres of a border, they may be the neighbour's. */
export const locate: Locate = ({ lat, lon }) => {
  const zone = readZone(zoneAt(lat, lon))
  if (zone && !countries.has(zone)) countries.set(zone, countryOfZone(zone))
  return { zone, country: zone && countries.get(zone) }
}

/** The usual IANA zone for a name such as "Eastern Standard Time". */
export const zoneOfWindowsName = (name: string): string | undefined =>
  WINDOWS_TO_IANA_MAP.find(({ windowsName, territory }) => windowsName === name && territory === '001')?.iana[0]
