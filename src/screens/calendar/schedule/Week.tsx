import { Clock } from 'lucide-react'
import { useLayoutEffect, useRef } from 'react'
import { useTranslation } from 'react-i18next'
import { clockChangeOn, minuteOfDay } from '../../../lib/time/days.ts'
import { barsOf, isLong, namesAcross } from '../../../lib/time/layout.ts'
import { bySoonest, hasEnded, type Schedule } from '../../../lib/time/schedule.ts'
import { dayIn } from '../../../lib/time/zones.ts'
import type { CalendarItem } from '../../../store/subscription/feeds.ts'
import { useNow } from '../../../ui/browser/environment.ts'
import { useFormats } from '../../../ui/display/formats.ts'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Entry } from './Entry.tsx'
import styles from './Schedule.module.css'
import { TimeGrid } from './TimeGrid.tsx'

const [LEAD_MINUTES, TRAIL_MINUTES] = [60, 150]
const MIN_MINUTES = 60
/** On a phone, an event's name is given this many times the width of an empty day, so that it can be read. */
const NAME_WIDTH = 3
const MOST_NAMES = 2

/** The part of the day to open on: from the week's earliest start to a little past that of its next event. */
function openingSpan(events: CalendarItem[], week: string[], zone: string, now: number) {
  const timed = events
    .map(({ event }) => event)
    .filter((event) => event.startsAt !== undefined && !isLong(event) && week.includes(dayIn(event.startsAt, zone)))
    .toSorted(bySoonest)
  const minuteOf = (event?: Schedule) => minuteOfDay(event?.startsAt ?? now, zone)
  const next = minuteOf(timed.find((event) => !hasEnded(event, now)) ?? timed[0])
  return {
    from: Math.min(next, ...timed.map(minuteOf)) - LEAD_MINUTES,
    to: next + TRAIL_MINUTES,
    isEmpty: !timed.length,
  }
}

/** Shows as much of the mark as fits under the days' names, and its end at least. */
function scrollToMark(scroller: HTMLElement, mark: HTMLElement): void {
  const room = scroller.clientHeight - (scroller.firstElementChild?.clientHeight ?? 0)
  scroller.scrollTo({ top: mark.offsetTop + Math.max(0, mark.offsetHeight - room) })
}

export function Week({ week, today, events }: { week: string[]; today: string; events: CalendarItem[] }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const { zone } = formats
  const now = useNow()
  const bars = barsOf(
    events.filter(({ event }) => isLong(event)),
    week,
    zone,
  )
  const widths = namesAcross(events, week, zone, MIN_MINUTES).map(
    (names) => `minmax(min(1.6rem, 8vw), ${Math.max(1, Math.min(names, MOST_NAMES) * NAME_WIDTH)}fr)`,
  )
  const change = week.map((day) => ({ day, minutes: clockChangeOn(day, zone) })).find(({ minutes }) => minutes)

  const scroller = useRef<HTMLDivElement>(null)
  const mark = useRef<HTMLDivElement>(null)
  const opening = openingSpan(events, week, zone, now)
  const subject = `${week[0]} ${opening.isEmpty}`
  const scrolledFor = useRef<string>(undefined)
  useLayoutEffect(() => {
    if (scrolledFor.current !== subject && scroller.current && mark.current)
      scrollToMark(scroller.current, mark.current)
    scrolledFor.current = subject
  }, [subject])
  return (
    <>
      {change && (
        <Notice
          icon={Clock}
          title={t(change.minutes > 0 ? 'calendar.clocksForward' : 'calendar.clocksBack', {
            day: formats.day(change.day, 'longDate'),
          })}
        />
      )}
      <div
        ref={scroller}
        className={styles.week}
        style={{ '--narrow-days': widths.join(' '), '--bar-lanes': Math.max(0, ...bars.map(({ lane }) => lane + 1)) }}
      >
        <div className={styles.days}>
          {week.map((day, i) => (
            <div key={day} className={styles.dayName} style={{ gridColumn: i + 2 }} aria-hidden>
              {formats.day(day, 'shortWeekday')}
              <span className={styles.number} data-today={day === today || undefined}>
                {Number(day.slice(-2))}
              </span>
            </div>
          ))}
          {bars.map(({ item, from, to, lane }) => (
            <Entry key={item.uri} shown={item} style={{ gridColumn: `${from + 2} / ${to + 2}`, gridRow: lane + 2 }} />
          ))}
        </div>
        <TimeGrid
          zone={zone}
          hours={[9, 22]}
          minMinutes={MIN_MINUTES}
          columns={week.map((day) => ({
            label: formats.day(day, 'longDate'),
            day,
            events,
            now: day === today ? minuteOfDay(now, zone) : undefined,
          }))}
          mark={{ ...opening, ref: mark }}
        />
      </div>
    </>
  )
}
