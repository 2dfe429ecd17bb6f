import { DAY } from '../../../lib/time/instants.ts'
import type { Allowance } from '../allowance.ts'
import { childrenNamed, type Component, propertiesNamed, propertyOf } from '../components.ts'
import { EventFault } from '../errors.ts'
import { expandRule, readRule, type Rule } from '../rule.ts'
import { readOffset, readTimeValue, type Wall } from '../time-values.ts'
import { fixedZone, type Zone } from './zone.ts'

/** Clock changes are worked out for one stretch at a time, as Outlook's rules start in 1601. */
const STRETCH = 3650 * DAY
const LONGEST_WAIT_FOR_A_CHANGE = 800 * DAY

/** A STANDARD or DAYLIGHT part: when clocks go from one offset to another. */
interface Observance {
  before: number
  after: number
  start: Wall
  dates: Wall[]
  rules: Rule[]
}

interface Change {
  at: number
  offset: number
}

function readObservance(part: Component): Observance | undefined {
  const after = readOffset(propertyOf(part, 'TZOFFSETTO')?.value ?? '')
  const start = readTimeValue(propertyOf(part, 'DTSTART')?.value ?? '')?.wall
  if (after === undefined || start === undefined) return undefined
  const before = readOffset(propertyOf(part, 'TZOFFSETFROM')?.value ?? '') ?? after
  const dates = propertiesNamed(part, 'RDATE')
    .flatMap(({ value }) => value.split(','))
    .flatMap((text) => readTimeValue(text)?.wall ?? [])
  try {
    const rules = propertiesNamed(part, 'RRULE').map(({ value }) => readRule(value, false))
    return { before, after, start, dates: [start, ...dates], rules }
  } catch (error) {
    if (error instanceof EventFault) return undefined
    throw error
  }
}

/** In order: every change within a stretch, and enough earlier ones to know the offset at its start. */
function changesFor(stretch: number, observances: Observance[], steps: Allowance): Change[] {
  const changes = observances.flatMap(({ before, after, start, dates, rules }) => {
    steps.spend(dates.length + rules.length)
    const ruled = rules.flatMap((rule) => {
      const lastNeeded = Math.min(stretch * STRETCH, rule.until?.wall ?? Infinity)
      const from = rule.isCounted ? start : lastNeeded - LONGEST_WAIT_FOR_A_CHANGE
      const to = (stretch + 1) * STRETCH + DAY
      return expandRule(rule, { start, zone: fixedZone(before), from, to, countsStart: true }, steps)
    })
    return [...dates, ...ruled].map((wall) => ({ at: wall - before, offset: after }))
  })
  return changes.sort((a, b) => a.at - b.at)
}

function lastChangeBy(instant: number, changes: Change[]): Change | undefined {
  let [low, high] = [0, changes.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if ((changes[middle]?.at ?? Infinity) <= instant) low = middle + 1
    else high = middle
  }
  return changes[low - 1]
}

/**
 * The zone that a VTIMEZONE defines, or undefined if it is empty or damaged. `named` is what its name means,
 * which covers the years that the definition leaves out.
 */
export function definedZone(definition: Component, named: Zone | undefined, steps: Allowance): Zone | undefined {
  const observances = childrenNamed(definition, 'STANDARD', 'DAYLIGHT').map(readObservance)
  if (definition.cutShort || !observances.every((observance) => observance !== undefined)) return undefined
  const [earliest] = observances.toSorted((a, b) => a.start - b.start)
  if (!earliest) return undefined
  // Some sites list only the changes near an event's first date, though the event repeats for years.
  const isExcerpt = observances.length > 1 && observances.every(({ rules }) => !rules.length)

  const stretches = new Map<number, Change[]>()
  const offsetAt = (instant: number): number => {
    const stretch = Math.floor(instant / STRETCH)
    const changes = stretches.get(stretch) ?? changesFor(stretch, observances, steps)
    stretches.set(stretch, changes)
    const change = lastChangeBy(instant, changes)
    if (!change) return named?.nameAt(instant) ? named.offsetAt(instant) : earliest.before
    const isPastExcerpt = isExcerpt && change === changes.at(-1) && named?.offsetAt(change.at) === change.offset
    return isPastExcerpt ? named.offsetAt(instant) : change.offset
  }
  return {
    offsetAt,
    nameAt: (instant) => (named?.offsetAt(instant) === offsetAt(instant) ? named.nameAt(instant) : undefined),
  }
}
