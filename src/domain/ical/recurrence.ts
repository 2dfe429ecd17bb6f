import type { Allowance } from './allowance.ts'
import { propertiesNamed } from './components.ts'
import type { Property } from './content-line.ts'
import type { Entry } from './revisions.ts'
import { endsBefore, expandRule, readRule, type Rule } from './rule.ts'
import { midnightOf, readDuration, type Wall } from './time-values.ts'
import {
  alignedWith,
  instantAt,
  lengthBetween,
  type Moment,
  readMoment,
  readTiming,
  type Timing,
  timingOf,
} from './timing.ts'

/** When an event happens, before any override (RFC 5545 3.8.5). */
export interface Recurrence {
  first: Timing
  rules: Rule[]
  excludingRules: Rule[]
  extraDates: Timing[]
  excludes(start: Moment): boolean
  /** About when the last date that it excludes or adds is. */
  lastException: number
}

const itemsOf = (entry: Entry, name: string): Property[] =>
  propertiesNamed(entry.component, name).flatMap((property) =>
    property.value.split(',').flatMap((value) => (value.trim() ? [{ ...property, value }] : [])),
  )

function readExtraDate(item: Property, entry: Entry, first: Timing): Timing {
  const read = (value: string) => readMoment({ ...item, value }, entry, 'dates-unreadable', first.start)
  const [from = '', to] = item.value.split('/')
  const start = alignedWith(first.start, read(from))
  return timingOf(start, to ? (readDuration(to) ?? lengthBetween(start, read(to))) : first.length)
}

export function readRecurrence(entry: Entry): Recurrence {
  const first = readTiming(entry)
  const rulesNamed = (name: string) =>
    propertiesNamed(entry.component, name).map(({ value }) => readRule(value, first.start.isDate))
  const excludedDays = new Set<Wall>()
  const excludedInstants = new Set<number>()
  for (const item of itemsOf(entry, 'EXDATE')) {
    const moment = readMoment(item, entry, 'dates-unreadable', first.start)
    if (moment.isDate || first.start.isDate) excludedDays.add(midnightOf(moment.wall))
    else excludedInstants.add(instantAt(moment))
  }
  const extraDates = itemsOf(entry, 'RDATE').map((item) => readExtraDate(item, entry, first))
  const exceptions = [...excludedDays, ...excludedInstants, ...extraDates.map(({ start }) => start.wall)]
  return {
    first,
    rules: rulesNamed('RRULE'),
    excludingRules: rulesNamed('EXRULE'),
    extraDates,
    lastException: exceptions.reduce((a, b) => Math.max(a, b), -Infinity),
    excludes: (start) => excludedDays.has(midnightOf(start.wall)) || excludedInstants.has(instantAt(start)),
  }
}

export const repeats = ({ rules, extraDates }: Recurrence): boolean => rules.length + extraDates.length > 0

/** Each occurrence by its starting instant: all that are listed, and those that rules give from `from` to `to`. */
export function expand(recurrence: Recurrence, from: Wall, to: Wall, steps: Allowance): Map<number, Timing> {
  const { first, rules, excludingRules, extraDates } = recurrence
  const { start, length } = first
  const wallsOf = (list: Rule[], countsStart: boolean) =>
    list.flatMap((rule) => expandRule(rule, { start: start.wall, zone: start.zone, from, to, countsStart }, steps))
  const ruledOut = new Set(wallsOf(excludingRules, false))
  const ruled = wallsOf(rules, true).map((wall) => ({ start: { ...start, wall }, length }))
  // Some calendars delete a series by ending it before it starts.
  const isDeleted = rules.length > 0 && rules.every((rule) => endsBefore(rule, start.wall, start.zone))
  return new Map(
    [...(isDeleted ? [] : [first]), ...ruled, ...extraDates]
      .filter((timing) => !ruledOut.has(timing.start.wall) && !recurrence.excludes(timing.start))
      .map((timing) => [instantAt(timing.start), timing]),
  )
}
