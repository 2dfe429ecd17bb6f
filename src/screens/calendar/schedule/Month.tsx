import { useTranslation } from 'react-i18next'
import { barsOf, listedSpan, touches } from '../../../lib/time/layout.ts'
import { useAccount } from '../../../services/session/index.ts'
import type { CalendarItem } from '../../../store/subscription/feeds.ts'
import { useWide } from '../../../ui/browser/environment.ts'
import { useFormats } from '../../../ui/display/formats.ts'
import { CalendarRow, DayHeading } from '../../../widgets/event-list/index.ts'
import { Entry, firmness } from './Entry.tsx'
import styles from './Schedule.module.css'

const LANES = 3

interface MonthProps {
  weeks: string[][]
  /** The chosen day, whose events are listed under the grid. */
  day: string
  today: string
  events: CalendarItem[]
  onPick: (day: string) => void
}

function WeekRow({ week, day: chosen, today, events, onPick }: Omit<MonthProps, 'weeks'> & { week: string[] }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const wide = useWide()
  const account = useAccount()
  const bars = barsOf(events, week, formats.zone)
  return (
    <div className={styles.monthWeek}>
      {week.map((day, i) => {
        const thatDay = bars.filter(({ from, to }) => from <= i && i < to)
        const hidden = thatDay.filter(({ lane }) => lane >= LANES).length
        return (
          <button
            key={day}
            type="button"
            className={styles.cell}
            style={{ gridColumn: i + 1 }}
            aria-label={`${formats.day(day, 'longDate')}, ${t('discover.count.found', { count: thatDay.length })}`}
            aria-pressed={day === chosen}
            aria-current={day === today && 'date'}
            data-outside={day.slice(0, 7) !== chosen.slice(0, 7) || undefined}
            onClick={() => onPick(day)}
          >
            <span className={styles.number} data-today={day === today || undefined}>
              {Number(day.slice(-2))}
            </span>
            {hidden > 0 && <small>+{wide && hidden}</small>}
          </button>
        )
      })}
      {bars
        .filter(({ lane }) => lane < LANES)
        .map(({ item, from, to, lane }) => {
          const style = { gridColumn: `${from + 1} / ${to + 1}`, gridRow: lane + 2 }
          // A phone has room for a stripe, not a name.
          return wide ? (
            <Entry key={item.uri} shown={item} style={style} />
          ) : (
            <span key={item.uri} className={styles.stripe} data-plan={firmness(item, account)} style={style} />
          )
        })}
    </div>
  )
}

export function Month({ weeks, ...month }: MonthProps) {
  const { t } = useTranslation()
  const formats = useFormats()
  const { day, events } = month
  const thatDay = events.filter(({ event }) => touches(listedSpan(event, formats.zone), day))
  return (
    <>
      <div className={styles.month}>
        <div className={styles.weekdays} aria-hidden>
          {weeks[0]?.map((each) => (
            <span key={each}>{formats.day(each, 'shortWeekday')}</span>
          ))}
        </div>
        {weeks.map((week) => (
          <WeekRow key={week[0]} week={week} {...month} />
        ))}
      </div>
      <section>
        <DayHeading day={day} />
        {thatDay.map((item) => (
          <CalendarRow key={item.uri} item={item} />
        ))}
        {!thatDay.length && <p className="muted">{t('calendar.freeDay')}</p>}
      </section>
    </>
  )
}
