import { type ReactNode, use } from 'react'
import { useTranslation } from 'react-i18next'
import { useSearchParams } from 'react-router'
import { agendaParts } from '../../domain/event/agenda.ts'
import type { CalendarItem } from '../../store/subscription/feeds.ts'
import { useNow } from '../../ui/browser/environment.ts'
import { Button } from '../../ui/controls/Button.tsx'
import { Section } from '../../ui/layout/Page.tsx'
import { Offscreen } from '../../ui/state/offscreen.ts'
import { Agenda } from './Agenda.tsx'

const PAGE = 100

type Part = 'coming' | 'past'

/** How many events of each part are on show. That is kept in the address, so Back returns to the same place. */
export function useTimelineLimits() {
  const [params, setParams] = useSearchParams()
  const limitOf = (part: Part) => Math.max(PAGE, Number.parseInt(params.get(part) ?? '') || 0)
  const limits = { coming: use(Offscreen)?.rows ?? limitOf('coming'), past: params.has('past') ? limitOf('past') : 0 }
  const showMore = (part: Part) =>
    setParams(
      { ...Object.fromEntries(params), [part]: String(limits[part] + PAGE) },
      { replace: true, preventScrollReset: true },
    )
  return { limits, showMore }
}

interface TimelineProps {
  /** In the calendar's order. */
  events: CalendarItem[]
  /** For a list that is read a page at a time. */
  unread?: Record<Part, number>
  /** Shows when nothing is coming. */
  empty: ReactNode
}

/** What is coming, with the past a tap away. */
export function Timeline({ events, unread, empty }: TimelineProps) {
  const { t } = useTranslation()
  const now = useNow()
  const { limits, showMore } = useTimelineLimits()
  const parts = agendaParts(events, now)
  const total = (part: Part) => parts[part].length + (unread?.[part] ?? 0)
  const agenda = (part: Part) => (
    <Agenda events={parts[part]} limit={limits[part]} unread={unread?.[part] ?? 0} onMore={() => showMore(part)} />
  )
  return (
    <>
      {total('coming') ? agenda('coming') : empty}
      {total('past') > 0 &&
        (limits.past ? (
          <Section title={t('calendar.past')}>{agenda('past')}</Section>
        ) : (
          <Button tone="quiet" onClick={() => showMore('past')}>
            {t('calendar.showPast', { count: total('past') })}
          </Button>
        ))}
    </>
  )
}
