// What importing some entries would do to a host's events. The preview shows it, and the command carries it out.
import type { JsonObject } from '../../lib/json.ts'
import { DAY } from '../../lib/time/instants.ts'
import { dayIn } from '../../lib/time/zones.ts'
import { visibilityOf } from '../editing/visibility.ts'
import { type CalendarEvent, readEvent } from '../event/event.ts'
import { dayOfEvent, type Series } from '../series/series.ts'
import { hashOfUid, importIdOf, originalDay, readImported } from './identity.ts'
import { type Likeness, likenessOf, matchEntries } from './matching.ts'
import type { Occurrence, Period } from './occurrence.ts'
import { changedParts, type PartName, zoneOf, type ZoneContext } from './to-record.ts'
import { type Layout, layOut } from './to-series.ts'

/** A host's events with their unsent changes, and the series of those that were imported. */
export interface Hosted {
  /** `plannedDay` is for a date that Muster added to an imported series. */
  events: { eventUri: string; base: JsonObject; plannedDay?: string }[]
  series: Map<string, Series>
}

export interface Source {
  occurrences: Occurrence[]
  /** Present if these are all that a file has in a period, so that what it lacks has gone. */
  whole?: { period: Period; unreadableUids: (string | undefined)[] }
}

export type Published = Hosted['events'][number] & Likeness & { event: CalendarEvent }

export interface PlannedDate {
  entry: Occurrence
  earlier?: Published
  changes: PartName[]
  /** Its number in its series. */
  index?: number
}

/** What the person chooses as one: an event, or the dates of one that repeats. */
export interface PlannedEvent {
  key: string
  dates: PlannedDate[]
  /** Those of them that are new or have changed. */
  news: [PlannedDate, ...PlannedDate[]]
  isPrivate: boolean
  /** An earlier date, whose audience the new ones take. */
  sibling?: Published
  layout?: Layout
  /** The dates that its series has after those in the file. */
  later: Published[]
}

/** Coming events that came from this calendar, and are no longer in it. */
export interface Loss {
  key: string
  events: [Published, ...Published[]]
  /** The entry itself is still there, with fewer dates. */
  isPartial: boolean
  /** Muster is to add no more dates to their series. */
  endsSeries: boolean
}

export interface ImportPlan {
  events: PlannedEvent[]
  losses: Loss[]
  /** How many entries are here already, or cancelled. */
  unchanged: number
  calendar?: string
  /** All that came from this calendar before is public. */
  wasListed: boolean
}

const isSome = <Item>(items: Item[]): items is [Item, ...Item[]] => items.length > 0
const byDay = (a: Likeness, b: Likeness) => a.day.localeCompare(b.day)

function publishedAmong({ events }: Hosted): Published[] {
  const published = events.flatMap((own) => {
    const imported = readImported(own.base)
    const event = imported && readEvent(own.base)
    if (!event) return []
    const { id, calendar } = imported
    // The first release kept only the ID.
    const uid = imported.day ? imported.uid : (imported.uid ?? id)
    const day = imported.day ?? own.plannedDay ?? dayOfEvent(own.base)
    return { ...own, event, id, uid, day, calendar, name: event.name, startsAt: event.startsAt }
  })
  return published.toSorted(byDay)
}

function layoutOf(
  dates: PlannedDate[],
  kin: Published[],
  later: Published[],
  series: Series | undefined,
  { whole }: Source,
  context: ZoneContext,
) {
  const regular = dates.find(({ entry }) => entry.rule && !entry.cancelled)?.entry
  const audiences = new Set(kin.map(({ base }) => visibilityOf(base)))
  // A host who has given the series a rule of their own keeps it, until the file's dates change.
  const moves = dates.some(({ earlier, changes }) => !earlier || changes.includes('time'))
  if (!regular?.rule || (!series && audiences.size > 1)) return undefined
  const zone = zoneOf(regular, context)
  const dayOf = ({ entry }: PlannedDate) => originalDay(entry, zone)
  // A rule in UTC drifts against the clocks of the event's zone, so only the dates that were read are right.
  const goesOn = whole && regular.rule.after === 'same' && (regular.allDay || regular.timezone === zone)
  const layout = layOut(
    {
      pattern: regular.rule.pattern,
      dates: dates.map((date) => ({ day: dayOf(date), index: date.earlier?.event.series?.index })).toSorted(byDay),
      endlessAfter: goesOn ? lastWholeDay(whole.period, regular, zone, dates.map(dayOf)) : undefined,
      keptUntil: regular.rule.after === 'nothing' ? undefined : later.at(-1)?.day,
    },
    series,
  )
  if (!layout || (layout.isRescheduled && !moves)) return undefined
  const free = new Map(layout.indexes)
  for (const date of dates) {
    date.index = free.get(dayOf(date))
    free.delete(dayOf(date))
  }
  return layout
}

/** The last day on which a date at this entry's hour would have been in the period. */
function lastWholeDay({ to }: Period, { startsAt, allDay }: Occurrence, zone: string, days: string[]): string {
  const last = dayIn(startsAt + Math.floor((to - 1 - startsAt) / DAY) * DAY, allDay ? 'UTC' : zone)
  return days.reduce((latest, day) => (day > latest ? day : latest), last)
}

export function planImport(source: Source, hosted: Hosted, context: ZoneContext, now: number): ImportPlan {
  const { occurrences, whole } = source
  const published = publishedAmong(hosted)
  // An event of their own that was exported from here has its URI as its UID.
  const ownUris = new Set(hosted.events.map(({ eventUri }) => eventUri))
  const distinct = new Map(occurrences.map((entry) => [importIdOf(entry), entry]))
  const current = [...distinct.values()]
    .filter(({ uid = '' }) => !ownUris.has(uid))
    .map((entry) => ({ ...likenessOf(entry), entry }))
  const matches = matchEntries(published, current)
  const matched = new Set(matches.values())
  const unmatched = published.filter((each) => !matched.has(each))
  const unmatchedByUid = Map.groupBy(unmatched, ({ uid }) => uid)
  const isAfterPeriod = ({ startsAt = 0 }: Likeness) => !whole || startsAt >= whole.period.to

  const ruledOut = new Set<Published>()
  const stopped = new Set<string | undefined>()
  const groups = Map.groupBy(current, ({ entry, uid, id }) => `${entry.private} ${uid ?? id} ${entry.slot ?? ''}`)
  const events = [...groups].flatMap(([key, members]): PlannedEvent[] => {
    const dates = members
      .map((member) => ({ entry: member.entry, earlier: matches.get(member) }))
      .filter(({ entry, earlier }) => earlier ?? !entry.cancelled)
      .map(
        ({ entry, earlier }): PlannedDate => ({
          entry,
          earlier,
          changes: earlier ? changedParts(entry, earlier.base, earlier.plannedDay) : [],
        }),
      )
    const { uid, entry } = members[0] ?? {}
    const others = (uid && !entry?.slot && unmatchedByUid.get(uid)) || []
    const kin = [...dates.flatMap(({ earlier }) => earlier ?? []), ...others]
    const sibling = kin.find(({ event }) => event.series) ?? kin[0]
    const series = hosted.series.get(sibling?.event.series?.uri ?? '')
    const later = others.filter((each) => series && isAfterPeriod(each) && each.day > (members.at(-1)?.day ?? ''))
    const news = dates.filter(({ earlier, changes }) => !earlier || changes.length)
    const layout = isSome(news) ? layoutOf(dates, kin, later, series, source, context) : undefined
    const hasStopped = !entry?.recurrenceId || members.some((each) => each.entry.rule?.after === 'nothing')
    if (hasStopped) stopped.add(uid)
    if (hasStopped || layout?.isRescheduled) for (const each of later) ruledOut.add(each)
    return isSome(news)
      ? [
          {
            key,
            dates,
            news,
            isPrivate: !!entry?.private,
            sibling,
            layout,
            later: later.filter((each) => !ruledOut.has(each)),
          },
        ]
      : []
  })

  const uids = new Set(current.map(({ uid }) => uid))
  const known = published.filter((each) => matched.has(each) || (each.uid && uids.has(each.uid)))
  const calendar = known.find((each) => each.calendar)?.calendar
  const unreadable = new Set(whole?.unreadableUids.map(hashOfUid))
  // A series that has gone takes its dates after the period with it.
  const hadDates = new Set(
    unmatched
      .filter((each) => each.event.series && !isAfterPeriod(each) && (each.startsAt ?? 0) >= (whole?.period.from ?? 0))
      .map(({ uid }) => uid),
  )
  const isMissed = (each: Published) => {
    const { startsAt = 0, uid, event } = each
    if (
      !whole ||
      startsAt < Math.max(now, whole.period.from) ||
      event.status === 'cancelled' ||
      (uid && unreadable.has(uid))
    )
      return false
    if (uid && uids.has(uid)) return !isAfterPeriod(each) || ruledOut.has(each)
    return !!calendar && each.calendar === calendar && (!isAfterPeriod(each) || hadDates.has(uid))
  }
  const losses = [...Map.groupBy(unmatched.filter(isMissed), ({ uid, eventUri }) => uid ?? eventUri)].flatMap(
    ([uid, gone]) =>
      isSome(gone)
        ? { key: `gone ${uid}`, events: gone, isPartial: uids.has(uid), endsSeries: !uids.has(uid) || stopped.has(uid) }
        : [],
  )
  return {
    events,
    losses,
    unchanged: occurrences.length - events.reduce((sum, { news }) => sum + news.length, 0),
    calendar: calendar ?? current[0]?.id,
    wasListed: known.length > 0 && known.every(({ event }) => event.listed),
  }
}
