import { RRuleTemporal } from 'rrule-temporal'
import { DAY, writeInstant } from '../../lib/time/instants.ts'
import type { Allowance } from './allowance.ts'
import { EventFault } from './errors.ts'
import { readTimeValue, type TimeValue, type Wall } from './time-values.ts'
import { instantOf, type Zone } from './zones/zone.ts'

export interface Rule {
  /** Checked, and without UNTIL, which cannot be applied without a zone. */
  pattern: string
  until?: TimeValue
  isCounted: boolean
}

const MAX_DATES_PER_RULE = 10_000
/** The library cannot say how much work it did, so it gets rising limits, and each is charged in full. */
const STEP_LIMITS = [32, 256, 2048, 16_384, 65_536]
/** Filters that contradict each other, as in 30 February, send it on a slow search that its limits do not count. */
const STEPS_PER_FRUITLESS_SEARCH = 2000

const matches = (pattern: RegExp) => (value: string) => pattern.test(value)
const listOf = (isValid: (item: string) => boolean) => (value: string) => {
  const items = value.split(',')
  return items.length <= 732 && items.every(isValid)
}
const within = (low: number, high: number) => (item: string) =>
  /^[+-]?\d+$/.test(item) && Number(item) >= low && Number(item) <= high
const fromEitherEnd = (high: number) => listOf((item) => within(-high, high)(item) && Number(item) !== 0)

/** The library ignores a value that is out of range, which would give dates that nobody meant. */
const PARTS = new Map([
  ['FREQ', matches(/^((SECOND|MINUTE|HOUR|DAI|WEEK|MONTH|YEAR)LY)$/)],
  ['INTERVAL', within(1, 100_000)],
  ['COUNT', within(1, Number.MAX_SAFE_INTEGER)],
  ['BYSECOND', listOf(within(0, 60))],
  ['BYMINUTE', listOf(within(0, 59))],
  ['BYHOUR', listOf(within(0, 23))],
  ['BYDAY', listOf(matches(/^([+-]?(0?[1-9]|[1-4]\d|5[0-3]))?(MO|TU|WE|TH|FR|SA|SU)$/))],
  ['BYMONTHDAY', fromEitherEnd(31)],
  ['BYYEARDAY', fromEitherEnd(366)],
  ['BYWEEKNO', fromEitherEnd(53)],
  ['BYMONTH', listOf(within(1, 12))],
  ['BYSETPOS', fromEitherEnd(366)],
  ['WKST', matches(/^(MO|TU|WE|TH|FR|SA|SU)$/)],
  ['RSCALE', matches(/^GREGORIAN$/)],
  ['SKIP', matches(/^(OMIT|BACKWARD|FORWARD)$/)],
])
const TIME_PARTS = new Set(['BYSECOND', 'BYMINUTE', 'BYHOUR'])

export function readRule(text: string, allDay: boolean): Rule {
  const parts = new Map<string, string>()
  let until: TimeValue | undefined
  for (const part of text
    .toUpperCase()
    .replace(/[\s\\]/g, '')
    .split(';')) {
    const [name = '', value] = part.split('=')
    if (!value || name.startsWith('X-') || (allDay && TIME_PARTS.has(name))) continue
    // Some writers fill in every part, and say "no count" with a number that cannot be one.
    if (name === 'COUNT' && (/^-\d+$/.test(value) || (value === '0' && /UNTIL=\d/i.test(text)))) continue
    if (name === 'UNTIL') until = readTimeValue(value)
    else parts.set(name, value)
    if (name === 'UNTIL' ? !until : !PARTS.get(name)?.(value)) throw new EventFault('rule-unreadable', part)
  }
  const frequency = parts.get('FREQ')
  if (!frequency || (allDay && /^(SECOND|MINUTE|HOUR)/.test(frequency))) throw new EventFault('rule-unreadable', text)
  return { pattern: [...parts].map((part) => part.join('=')).join(';'), until, isCounted: parts.has('COUNT') }
}

function evaluate(rruleString: string, includeDtstart: boolean, from: Wall, to: Wall, steps: Allowance) {
  for (const limit of STEP_LIMITS) {
    steps.spend(limit)
    try {
      const limits = { maxIterations: limit, maxCandidateEvaluations: limit }
      const dates = new RRuleTemporal({ rruleString, includeDtstart, cache: false, ...limits })
      return dates.between(new Date(from), new Date(to), true)
    } catch (error) {
      if (!(error instanceof Error && error.message.startsWith('Maximum'))) throw new EventFault('rule-unreadable')
    }
  }
  return undefined
}

/** UNTIL is inclusive. Without an offset it is in the series' zone, and a date means the end of that day. */
function isAfterEnd(wall: Wall, { wall: last, isDate, offset }: TimeValue, zone: Zone): boolean {
  if (offset === undefined) return isDate ? wall >= last + DAY : wall > last
  return wall > last - 2 * DAY && instantOf(wall, zone) > last - offset
}

export const endsBefore = ({ until }: Rule, wall: Wall, zone: Zone): boolean => !!until && isAfterEnd(wall, until, zone)

export interface Expansion {
  start: Wall
  zone: Zone
  from: Wall
  to: Wall
  /** Whether the start uses up COUNT even if the rule would not give it, as it does for RRULE but not EXRULE. */
  countsStart: boolean
}

/** The wall times that a rule gives from `from` to `to`. The library sees only wall times, never a zone. */
export function expandRule(rule: Rule, expansion: Expansion, steps: Allowance): Wall[] {
  const { pattern, until } = rule
  const { start, zone, countsStart } = expansion
  const from = Math.max(expansion.from, start)
  const to = Math.min(expansion.to, (until?.wall ?? Infinity) + DAY)
  if (from > to) return []
  const source = `DTSTART:${writeInstant(start).replace(/[-:]|\.000/g, '')}\nRRULE:${pattern}`
  const dates = evaluate(source, countsStart, from, to, steps)
  if (!dates || dates.length > MAX_DATES_PER_RULE) throw new EventFault('repeats-too-often', pattern)
  if (!dates.length && /BY.*BY/.test(pattern)) steps.spend(STEPS_PER_FRUITLESS_SEARCH)
  const walls = dates.map((date) => date.epochMilliseconds)
  return until ? walls.filter((wall) => !isAfterEnd(wall, until, zone)) : walls
}
