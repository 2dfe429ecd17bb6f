import { useTranslation } from 'react-i18next'
import { agendaDays } from '../../domain/event/agenda.ts'
import { townOf } from '../../domain/event/event.ts'
import type { CalendarItem } from '../../store/subscription/feeds.ts'
import { useNow } from '../../ui/browser/environment.ts'
import { Button } from '../../ui/controls/Button.tsx'
import { useFormats } from '../../ui/display/formats.ts'
import styles from './Agenda.module.css'
import { EventRow } from './EventRow.tsx'
import { FeedMark } from './FeedMark.tsx'
import { Marks } from './Marks.tsx'

/** `day` is YYYY-MM-DD, or undefined over the events that have no date. */
export function DayHeading({ day }: { day: string | undefined }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const now = useNow()
  return (
    <h2 className={styles.day}>
      {day ? (formats.nearDay(day, now) ?? formats.day(day, 'dayMonth')) : t('when.undated')}{' '}
      {day && <span>{formats.day(day, 'weekday')}</span>}
    </h2>
  )
}

export function CalendarRow({ item }: { item: CalendarItem }) {
  return 'feedName' in item ? (
    <EventRow card={item.card} to={item.uri}>
      <FeedMark name={item.feedName} />
    </EventRow>
  ) : (
    <EventRow card={item.card} removed={item.removed} town={townOf(item.event)}>
      <Marks shown={item} />
    </EventRow>
  )
}

interface AgendaProps {
  events: CalendarItem[]
  limit: number
  /** How many more there are, which have not been read. */
  unread: number
  onMore: () => void
}

/** Events under the headings of their days, in the order given. */
export function Agenda({ events, limit, unread, onMore }: AgendaProps) {
  const { t } = useTranslation()
  const { zone } = useFormats()
  const now = useNow()
  return (
    <div className={styles.agenda}>
      {agendaDays(events.slice(0, limit), zone, now).map(([day, shownThatDay]) => (
        <section key={day ?? 'undated'}>
          <DayHeading day={day} />
          {shownThatDay.map((item) => (
            <CalendarRow key={item.uri} item={item} />
          ))}
        </section>
      ))}
      {(unread > 0 || events.length > limit) && <Button onClick={onMore}>{t('common.showMore')}</Button>}
    </div>
  )
}
