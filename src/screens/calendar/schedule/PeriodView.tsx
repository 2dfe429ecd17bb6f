import { ChevronLeft, ChevronRight } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { useSearchParams } from 'react-router'
import { addDays, firstWeekdayOf, isDay, monthStart, weekOf, weeksOfMonth } from '../../../lib/time/days.ts'
import { DAY } from '../../../lib/time/instants.ts'
import { dayIn } from '../../../lib/time/zones.ts'
import { useNow } from '../../../ui/browser/environment.ts'
import { Button, IconButton } from '../../../ui/controls/Button.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Loading } from '../../../ui/layout/States.tsx'
import { useCalendarItems } from '../agenda/index.ts'
import { UnfetchedPast } from '../past/index.ts'
import { Month } from './Month.tsx'
import styles from './Schedule.module.css'
import { Week } from './Week.tsx'

/** A week or a month, around the `date` in the URL. */
export function PeriodView({ period }: { period: 'week' | 'month' }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const today = dayIn(useNow(), formats.zone)
  const [params, setParams] = useSearchParams()
  const day = [params.get('date')].find(isDay) ?? today
  const go = (date: string) => setParams({ view: period, date }, { replace: true, preventScrollReset: true })
  const step = (by: number) => go(period === 'week' ? addDays(day, by * 7) : monthStart(day, by))
  const firstWeekday = firstWeekdayOf(formats.locale)
  const week = weekOf(day, firstWeekday)
  // Wide enough for a month's whole weeks, in any zone.
  const start = Date.parse(monthStart(day))
  const span = { from: start - 8 * DAY, to: start + 45 * DAY }
  const events = useCalendarItems(span)
  if (!events) return <Loading />
  return (
    <>
      <div className={styles.period}>
        <h2 aria-live="polite">
          {formats.sentence(
            period === 'week' ? formats.days(week[0] ?? day, week[6] ?? day) : formats.day(day, 'monthYear'),
          )}
        </h2>
        <Button tone="quiet" onClick={() => go(today)}>
          {t('discover.filter.today')}
        </Button>
        <div className={styles.steps}>
          <IconButton icon={ChevronLeft} label={t(`calendar.previous.${period}`)} onClick={() => step(-1)} />
          <IconButton icon={ChevronRight} label={t(`calendar.next.${period}`)} onClick={() => step(1)} />
        </div>
      </div>
      {period === 'week' ? (
        <Week week={week} today={today} events={events} />
      ) : (
        <Month weeks={weeksOfMonth(day, firstWeekday)} day={day} today={today} events={events} onPick={go} />
      )}
      <UnfetchedPast period={span} />
    </>
  )
}
