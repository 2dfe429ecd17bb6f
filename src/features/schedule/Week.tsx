import { Clock } from 'lucide-react'
import { useLayoutEffect, useRef } from 'react'
import { useTranslation } from 'react-i18next'
import { clockChangeOn, minuteOfDay } from '../../core/time/days.ts'
import { barsOf, isLong } from '../../core/time/layout.ts'
import { bySoonest, hasEnded } from '../../core/time/schedule.ts'
import { dayIn } from '../../core/time/zones.ts'
import type { CalendarItem } from '../../store/feeds.ts'
import { useNow } from '../../ui/environment.ts'
import { useFormats } from '../../ui/formats.ts'
import { Notice } from '../../ui/Pill.tsx'
import { Entry } from './Entry.tsx'
import styles from './Schedule.module.css'
import { TimeGrid } from './TimeGrid.tsx'

const LEAD_MINUTES = 60

/** The start of the week's next event, or else of its first. */
function openingInstant(events: CalendarItem[], week: string[], zone: string, now: number): number | undefined {
  const timed = events
    .map(({ event }) => event)
    .filter((event) => event.startsAt !== undefined && !isLong(event) && week.includes(dayIn(event.startsAt, zone)))
    .toSorted(bySoonest)
  return (timed.find((event) => !hasEnded(event, now)) ?? timed[0])?.startsAt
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
  const change = week.map((day) => ({ day, minutes: clockChangeOn(day, zone) })).find(({ minutes }) => minutes)

  const scroller = useRef<HTMLDivElement>(null)
  const mark = useRef<HTMLDivElement>(null)
  const opening = openingInstant(events, week, zone, now)
  const subject = `${week[0]} ${opening !== undefined}`
  const scrolledFor = useRef<string>(undefined)
  useLayoutEffect(() => {
    if (scrolledFor.current !== subject) scroller.current?.scrollTo({ top: mark.current?.offsetTop })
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
      <div ref={scroller} className={styles.week}>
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
          minMinutes={60}
          columns={week.map((day) => ({
            key: day,
            label: formats.day(day, 'longDate'),
            day,
            events,
            now: day === today ? minuteOfDay(now, zone) : undefined,
          }))}
          mark={{ minute: minuteOfDay(opening ?? now, zone) - LEAD_MINUTES, ref: mark }}
          draw={(shown) => <Entry shown={shown} />}
        />
      </div>
    </>
  )
}
