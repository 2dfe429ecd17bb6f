import { DAY } from '../../lib/time/instants.ts'
import type { Allowance } from './allowance.ts'
import { propertyOf } from './components.ts'
import type { Details } from './details.ts'
import { EventFault } from './errors.ts'
import { type Occurrence, occurrenceIn, type Period } from './occurrence.ts'
import { expand, readRecurrence, type Recurrence, repeats } from './recurrence.ts'
import { type Entry, isOlder, newestOf, slotOf } from './revisions.ts'
import { alignedWith, instantAt, type Moment, readMoment, readTiming, type Timing } from './timing.ts'

export interface SeriesContext {
  period: Period
  steps: Allowance
  skip(entry: Entry, fault: EventFault): void
}

/** An entry that replaces the occurrence at `original`, and with `onward` those after it too. */
interface Override {
  original: Moment
  details: Details
  timing: Timing
  onward: boolean
  /** Absent if it falls outside the period. */
  occurrence?: Occurrence
}

const recurrenceIdOf = ({ component }: Entry) => propertyOf(component, 'RECURRENCE-ID')

function attempt<T>(entry: Entry, context: SeriesContext, read: () => T): T | undefined {
  try {
    if (entry.component.cutShort) throw new EventFault('cut-short')
    return read()
  } catch (error) {
    if (!(error instanceof EventFault)) throw error
    context.skip(entry, error)
    return undefined
  }
}

function standingRevision(revisions: Entry[], context: SeriesContext): Entry | undefined {
  const { newest, rivals } = newestOf(revisions)
  for (const rival of rivals) context.skip(rival, new EventFault('uid-reused', rival.details.uid))
  return newest
}

/** An override says everything anew, but cannot make a private series public or revive a cancelled one. */
const under = (series: Details | undefined, own: Details): Details => ({
  ...own,
  name: own.name ?? series?.name,
  cancelled: own.cancelled || Boolean(series?.cancelled),
  private: own.private || Boolean(series?.private),
})

/** A series that was shortened or moved may leave behind an older override of a date that it no longer has. */
function isLeftOver(entry: Entry, original: Moment, parent: Entry, recurrence: Recurrence, { steps }: SeriesContext) {
  if (!isOlder(entry, parent)) return false
  return !expand(recurrence, original.wall - DAY, original.wall + DAY, steps).has(instantAt(original))
}

/** By the instant that each replaces. One that is broken maps to nothing, so that the stale time is not shown. */
function readOverrides(
  entries: Entry[],
  parent: Entry | undefined,
  recurrence: Recurrence | undefined,
  context: SeriesContext,
) {
  const first = recurrence?.first
  const claims = entries.flatMap((entry) => {
    const id = recurrenceIdOf(entry)
    if (!id) return []
    const claim = attempt(entry, context, () => {
      const written = readMoment(id, entry, 'recurrence-id-unreadable', first?.start)
      const original = first ? alignedWith(first.start, written) : written
      const onward = id.parameters.get('RANGE')?.toUpperCase() === 'THISANDFUTURE'
      return { entry, original, onward, instant: instantAt(original), isExcluded: recurrence?.excludes(original) }
    })
    return claim ? [claim] : []
  })
  const overrides = new Map<number, Override | undefined>()
  for (const [instant, revisions] of Map.groupBy(claims, (claim) => claim.instant)) {
    const standing = standingRevision(
      revisions.map(({ entry }) => entry),
      context,
    )
    const claim = revisions.find(({ entry }) => entry === standing)
    if (!claim || claim.isExcluded) continue
    const { entry, original, onward } = claim
    const details = under(parent?.details, entry.details)
    const override = attempt(entry, context, () => {
      const timing = readTiming(entry, { start: original, length: first?.length })
      const occurrence = occurrenceIn(context.period, details, timing, original)
      if (occurrence && parent && recurrence && isLeftOver(entry, original, parent, recurrence, context))
        return undefined
      return { original, details, timing, onward, occurrence }
    })
    overrides.set(instant, override)
  }
  return overrides
}

function soleRule(
  recurrence: Recurrence,
  overrides: Map<number, Override | undefined>,
  { to }: Period,
): Occurrence['rule'] {
  const [rule, ...others] = [...recurrence.rules, ...recurrence.excludingRules]
  if (!rule || others.length || !recurrence.rules.length || [...overrides.values()].some((each) => each?.onward))
    return undefined
  const { pattern, until, isCounted } = rule
  if (until) return { pattern, after: until.wall + DAY < to ? 'nothing' : 'unknown' }
  const changesLater = [recurrence.lastException, ...overrides.keys()].some((instant) => instant >= to - DAY)
  return { pattern, after: isCounted || changesLater ? 'unknown' : 'same' }
}

/** The occurrences that no override replaces, each run of them following the last onward override before it. */
function regularOccurrences(
  details: Details,
  recurrence: Recurrence,
  overrides: Map<number, Override | undefined>,
  { period, steps }: SeriesContext,
): Occurrence[] {
  const { first } = recurrence
  const rule = soleRule(recurrence, overrides, period)
  const turns = [...overrides].filter(([, override]) => override?.onward).sort(([a], [b]) => a - b)
  return [[-Infinity, undefined] as const, ...turns].flatMap(([since, turn], index) => {
    const until = turns[index]?.[0] ?? Infinity
    const { length } = turn?.timing ?? first
    const shift = turn ? alignedWith(first.start, turn.timing.start).wall - turn.original.wall : 0
    // A day on each side covers any zone's distance from UTC.
    const from = Math.max(since, period.from - shift - (length ? length.nominal + length.exact : 0)) - DAY
    const to = Math.min(until, period.to - shift) + DAY
    if (turn) steps.spend(recurrence.extraDates.length + recurrence.rules.length)
    return [...expand(recurrence, from, to, steps)].flatMap(([instant, timing]) => {
      if (instant < since || instant >= until || overrides.has(instant)) return []
      const { start } = timing
      const actual = turn ? { start: { ...start, wall: start.wall + shift }, length } : timing
      const found = occurrenceIn(period, turn?.details ?? details, actual, repeats(recurrence) ? start : undefined)
      return found && rule ? { ...found, rule } : (found ?? [])
    })
  })
}

function occurrencesUnder(parent: Entry | undefined, entries: Entry[], context: SeriesContext): Occurrence[] {
  const recurrence = parent && attempt(parent, context, () => readRecurrence(parent))
  const overrides = readOverrides(entries, parent, recurrence, context)
  const regular =
    recurrence && attempt(parent, context, () => regularOccurrences(parent.details, recurrence, overrides, context))
  const replaced = [...overrides.values()].flatMap((override) => override?.occurrence ?? [])
  return [...(regular ?? []), ...replaced]
}

/** The occurrences of the entries that share a UID: an event or series, its overrides, and revisions of each. */
export function occurrencesOf(entries: Entry[], context: SeriesContext): Occurrence[] {
  const { newest, rivals } = newestOf(entries.filter((entry) => !recurrenceIdOf(entry)))
  if (!newest || !rivals.length) return occurrencesUnder(newest, entries, context)
  const slots = [...rivals, newest]
  const series = slots.findLast(({ component }) => propertyOf(component, 'RRULE')) ?? newest
  return slots.flatMap((entry) =>
    occurrencesUnder(entry, entry === series ? entries : [], context).map((each) => ({ ...each, slot: slotOf(entry) })),
  )
}
