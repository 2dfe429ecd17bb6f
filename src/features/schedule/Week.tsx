import { Clock } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { clockChangeOn, minuteOfDay } from '../../core/time/days.ts'
import { barsOf, isLong } from '../../core/time/layout.ts'
import type { ShownEvent } from '../../store/shown-event.ts'
import { useNow } from '../../ui/environment.ts'
import { useFormats } from '../../ui/formats.ts'
import { Notice } from '../../ui/Pill.tsx'
import { Entry } from './Entry.tsx'
import styles from './Schedule.module.css'
import { TimeGrid } from './TimeGrid.tsx'

export function Week({ week, today, events }: { week: string[]; today: string; events: ShownEvent[] }) {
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
      <div className={styles.week}>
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
          draw={(shown) => <Entry shown={shown} />}
        />
      </div>
    </>
  )
}
