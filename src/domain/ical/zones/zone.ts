import { Temporal } from 'temporal-polyfill'
import { DAY } from '../../../lib/time/instants.ts'
import type { Wall } from '../time-values.ts'

/** The clocks of some place. Temporal cannot stand in for this, as it has no zones defined by a file. */
export interface Zone {
  /** Milliseconds east of UTC. */
  offsetAt(instant: number): number
  /** The IANA zone that shows the same time at that instant, if the file names one. */
  nameAt(instant: number): string | undefined
}

export const fixedZone = (offset: number): Zone => ({ offsetAt: () => offset, nameAt: () => undefined })

export const UTC = fixedZone(0)

export function ianaZone(name: string): Zone {
  const lookUp = (instant: number) =>
    Temporal.Instant.fromEpochMilliseconds(instant).toZonedDateTimeISO(name).offsetNanoseconds / 1e6
  const byDay = new Map<number, number>()
  function atStartOf(day: number): number {
    const offset = byDay.get(day) ?? lookUp(day * DAY)
    byDay.set(day, offset)
    return offset
  }
  // Restores the usual capitals.
  const { timeZoneId } = new Temporal.ZonedDateTime(0n, name)
  return {
    offsetAt(instant) {
      const day = Math.floor(instant / DAY)
      const offset = atStartOf(day)
      return offset === atStartOf(day + 1) ? offset : lookUp(instant)
    },
    nameAt: () => timeZoneId,
  }
}

/** A time that happens twice is the first, and one that clocks jump over moves forward (RFC 5545 3.3.5). */
export function instantOf(wall: Wall, zone: Zone): number {
  const before = zone.offsetAt(wall - DAY)
  if (zone.offsetAt(wall - before) === before) return wall - before
  const after = zone.offsetAt(wall + DAY)
  return wall - (zone.offsetAt(wall - after) === after ? after : before)
}

export const wallOf = (instant: number, zone: Zone): Wall => instant + zone.offsetAt(instant)
