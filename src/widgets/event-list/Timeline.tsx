import type { ReactNode } from 'react'
import { useTranslation } from 'react-i18next'
import { useSearchParams } from 'react-router'
import { isOver } from '../../domain/event/event.ts'
import type { CalendarItem } from '../../store/subscription/feeds.ts'
import { useNow } from '../../ui/browser/environment.ts'
import { Button } from '../../ui/controls/Button.tsx'
import { Section } from '../../ui/layout/Page.tsx'
import { Agenda } from './Agenda.tsx'

/** For a list that is read a page at a time. */
export interface Pages {
  moreComing: number
  morePast: number
  onMore: (wanted: number) => void
}

/** What is coming, with the past a tap away. `events` are soonest first; `empty` shows when nothing is coming. */
export function Timeline({ events, pages, empty }: { events: CalendarItem[]; pages?: Pages; empty: ReactNode }) {
  const { moreComing = 0, morePast = 0, onMore } = pages ?? {}
  const { t } = useTranslation()
  const now = useNow()
  const [params, setParams] = useSearchParams()
  const past = events.filter(({ event }) => isOver(event, now)).toReversed()
  const coming = events.filter(({ event }) => !isOver(event, now))
  const showPast = () => setParams([...params, ['past', '']], { replace: true, preventScrollReset: true })
  return (
    <>
      {coming.length + moreComing ? <Agenda events={coming} more={moreComing} onMore={onMore} /> : empty}
      {past.length + morePast > 0 &&
        (params.has('past') ? (
          <Section title={t('calendar.past')}>
            <Agenda events={past} more={morePast} onMore={onMore} />
          </Section>
        ) : (
          <Button tone="quiet" onClick={showPast}>
            {t('calendar.showPast', { count: past.length + morePast })}
          </Button>
        ))}
    </>
  )
}
