import { WINDOWS_TO_IANA_MAP } from 'windows-iana'
import { HOUR } from '../../../lib/time/instants.ts'
import { readZone } from '../../../lib/time/zones.ts'
import { readOffset } from '../time-values.ts'
import { fixedZone, ianaZone, type Zone } from './zone.ts'

const MAX_NAME_LENGTH = 200
const AREAS = ['Europe', 'America', 'Asia', 'Africa', 'Australia', 'Pacific', 'Atlantic', 'America/Argentina']

const WINDOWS_ZONES = new Map<string, string>(
  WINDOWS_TO_IANA_MAP.filter(({ territory }) => territory === '001').map(({ windowsName, iana }) => [
    windowsName.toLowerCase(),
    iana[0],
  ]),
)

/** Runtimes take "BST" for Bangladesh and "EST" for a zone with no summer time, which is seldom what was meant. */
const isAmbiguous = (name: string) => /^[A-Z]{2}T$/i.test(name) && !/^(GMT|UCT|[CEMW]ET|HST|JST)$/i.test(name)

const ianaName = (name: string) => (/^[A-Z]/i.test(name) && !isAmbiguous(name) ? readZone(name) : undefined)

const windowsName = (name: string) => WINDOWS_ZONES.get(name.toLowerCase().replace('daylight', 'standard'))

/** "UTC+2", "GMT-05:00" or WordPress's "UTC+5.5", with the everyday sign. */
function offsetNamed(name: string): number | undefined {
  const text = name.replace(/^(UTC|GMT)|\s/gi, '').replace('−', '-')
  if (!text || /^Z$/i.test(text)) return 0
  return /^[+-]1?\d\.(25|5|75)$/.test(text) ? Number(text) * HOUR : readOffset(text.replace('.', ':'))
}

/** The name itself, or the end of a path such as /mozilla.org/20070129_1/Europe/Warsaw. */
function nameInPath(path: string): string | undefined {
  const segments = path.split('/')
  for (const count of [3, 2, 1]) {
    const name = segments.slice(-count).join('/').trim()
    const found = windowsName(name) ?? ianaName(name.replaceAll(' ', '_'))
    if (found) return found
  }
  return undefined
}

function* placesIn(label: string): Generator<string | undefined> {
  const region = /^(\w+) Time\b/i.exec(label)?.[1]
  if (region) yield windowsName(`${region} Standard Time`)
  yield nameInPath(label)
  for (const part of label.split(/[,/:;]| - /, 6)) {
    const place = part.trim()
    yield windowsName(`${place} Standard Time`)
    for (const area of AREAS) yield readZone(`${area}/${place.replaceAll(' ', '_')}`)
  }
}

/** Whether a zone has that offset in January or July. A fixed year keeps the reader free of the clock. */
const keepsOffset = (zone: Zone, offset: number) =>
  [0, 6].some((month) => zone.offsetAt(Date.UTC(2025, month)) === offset)

/** Outlook's "(UTC+01:00) Amsterdam, Berlin". The offset holds for only half the year, so it just confirms a place. */
function zoneOfLabel(offsetText: string, label: string): Zone | undefined {
  const offset = offsetNamed(offsetText)
  if (offset === undefined) return undefined
  if (!label || /^Coordinated Universal Time/i.test(label)) return fixedZone(offset)
  for (const name of placesIn(label)) {
    const zone = name && ianaZone(name)
    if (zone && keepsOffset(zone, offset)) return zone
  }
  return undefined
}

/** The zone that a name means by itself, or undefined if saying so would be a guess. */
export function zoneNamed(name: string): Zone | undefined {
  if (name.length > MAX_NAME_LENGTH) return undefined
  const offset = offsetNamed(name)
  if (offset !== undefined) return fixedZone(offset)
  const [, offsetText, label = ''] = /^\(((?:UTC|GMT)[^)]*)\)\s*(.*)/i.exec(name) ?? []
  if (offsetText) return zoneOfLabel(offsetText, label)
  const found = nameInPath(name.replace(/ Time \(US (&|and) Canada\)$/i, ' Standard Time'))
  return found ? ianaZone(found) : undefined
}
