import type { Allowance } from '../allowance.ts'
import { childrenNamed, type Component, propertyOf } from '../components.ts'
import { unescapeText } from '../content-line.ts'
import { EventFault } from '../errors.ts'
import { definedZone } from './defined.ts'
import { zoneNamed } from './named.ts'
import { ianaZone, type Zone } from './zone.ts'

/** Finds the zone of a TZID, or of a time that has none. It throws `zone-unknown` rather than guess. */
export type ZoneFinder = (tzid: string | undefined) => Zone

/** Trying a name against the runtime's zones costs about this many steps of a rule. */
const STEPS_PER_NAME = 500

const tidy = (tzid: string) =>
  unescapeText(tzid)
    .replace(/"|^'|'$/g, '')
    .replace(/\s+/g, ' ')
    .trim()

/** The zone that a calendar says it is in, or else the only one that it defines. */
function zoneNameOf(calendar: Component): string {
  const defined = new Set(childrenNamed(calendar, 'VTIMEZONE').map((zone) => propertyOf(zone, 'TZID')?.value))
  const [only] = defined.size === 1 ? defined : []
  const stated = ['X-WR-TIMEZONE', 'TIMEZONE-ID', 'TZID'].map((name) => propertyOf(calendar, name)?.value).find(Boolean)
  return tidy(stated ?? only ?? '')
}

const sourceOf = ({ properties, children }: Component): string =>
  [...properties.map(({ name, value }) => `${name}:${value}`), ...children.map(sourceOf)].join('\n')

function remembered<T>(cache: Map<string, T>, key: string, make: () => T): T | undefined {
  if (!cache.has(key)) cache.set(key, make())
  return cache.get(key)
}

/** The zones of one file. Joined calendars repeat their definitions, so each is worked out once. */
export class ZoneDirectory {
  readonly #byName = new Map<string, Zone | undefined>()
  readonly #bySource = new Map<string, Zone | undefined>()
  readonly #viewerZone: Zone
  readonly #steps: Allowance

  constructor(viewerZone: string, answers: ReadonlyMap<string, string>, steps: Allowance) {
    this.#viewerZone = ianaZone(viewerZone)
    this.#steps = steps
    for (const [name, zone] of answers) this.#byName.set(name.toLowerCase(), ianaZone(zone))
  }

  /** A calendar's own definition of a zone comes first, then a person's answer, then what the name means. */
  finderFor(calendar: Component): ZoneFinder {
    const definitions = new Map<string, Component>()
    for (const definition of childrenNamed(calendar, 'VTIMEZONE')) {
      definitions.set(tidy(propertyOf(definition, 'TZID')?.value ?? '').toLowerCase(), definition)
    }
    const calendarZone = zoneNameOf(calendar)
    const nameFor = (tzid: string) => tidy(tzid) || calendarZone
    const found = new Map<string, Zone | undefined>()
    return (tzid = '') => {
      const zone = remembered(found, tzid, () => {
        const name = nameFor(tzid)
        return name ? this.#resolve(name, definitions.get(name.toLowerCase())) : this.#viewerZone
      })
      if (!zone) throw new EventFault('zone-unknown', nameFor(tzid))
      return zone
    }
  }

  /** The IANA zone that a calendar or an event says it is in. Its UTC times belong there. */
  homeOf(component: Component): string | undefined {
    const name = zoneNameOf(component)
    return name ? this.#resolve(name, undefined)?.nameAt(0) : undefined
  }

  #resolve(name: string, definition: Component | undefined): Zone | undefined {
    const named = remembered(this.#byName, name.toLowerCase(), () => {
      this.#steps.spend(STEPS_PER_NAME)
      return zoneNamed(name)
    })
    if (!definition) return named
    return remembered(this.#bySource, sourceOf(definition), () => definedZone(definition, named, this.#steps)) ?? named
  }
}
