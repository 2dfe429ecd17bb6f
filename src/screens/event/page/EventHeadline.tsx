import { useTranslation } from 'react-i18next'
import type { CalendarEvent } from '../../../domain/event/event.ts'
import { useFormats } from '../../../ui/display/formats.ts'
import { describeWhen } from '../../../widgets/event-list/index.ts'

/** Says which event, and so which date of a series, a host's page is about. */
export function EventHeadline({ event }: { event: CalendarEvent }) {
  const { t } = useTranslation()
  const { date, time } = describeWhen(event, useFormats(), t)
  return (
    <hgroup>
      <h2 dir="auto">{event.name}</h2>
      <p className="muted">{[date, time].filter(Boolean).join(' · ')}</p>
    </hgroup>
  )
}
