import type { ReactNode } from 'react'
import { useTranslation } from 'react-i18next'
import { useSearchParams } from 'react-router'
import { isOver } from '../../core/records/event.ts'
import type { CalendarItem } from '../../store/feeds.ts'
import { Button } from '../../ui/Button.tsx'
import { useNow } from '../../ui/environment.ts'
import { Section } from '../../ui/Page.tsx'
import { Agenda } from './Agenda.tsx'

/** What is coming, with the past a tap away. `events` are soonest first; `empty` shows when nothing is coming. */
export function Timeline({ events, empty }: { events: CalendarItem[]; empty: ReactNode }) {
  const { t } = useTranslation()
  const now = useNow()
  const [params, setParams] = useSearchParams()
  const past = events.filter(({ event }) => isOver(event, now)).toReversed()
  const coming = events.filter(({ event }) => !isOver(event, now))
  const showPast = () => setParams([...params, ['past', '']], { replace: true, preventScrollReset: true })
  return (
    <>
      {coming.length ? <Agenda events={coming} /> : empty}
      {past.length > 0 &&
        (params.has('past') ? (
          <Section title={t('calendar.past')}>
            <Agenda events={past} />
          </Section>
        ) : (
          <Button tone="quiet" onClick={showPast}>
            {t('calendar.showPast', { count: past.length })}
          </Button>
        ))}
    </>
  )
}
