import { Presentation, Ticket } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { can } from '../../../domain/event/permissions.ts'
import { eventPath } from '../../../domain/records/paths.ts'
import { repoOf } from '../../../domain/records/uris.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { Row } from '../../../ui/layout/Rows.tsx'

/** Rows that lead to an event's tickets and programme. Without `all`, only to those that it has. */
export function HostLinks({ shown, all }: { shown: EventView; all?: boolean }) {
  const { t } = useTranslation()
  const { uri, viewer, event, terms } = shown
  const isOwnTalk = !!event.parent && repoOf(event.parent) === viewer
  return (
    <>
      {can(viewer, 'manageTickets', shown) && !event.sealed && (all || terms?.entry === 'ticket') && (
        <Row icon={Ticket} label={t('boxOffice.title')} detail={t('boxOffice.hint')} to={`${eventPath(uri)}/tickets`} />
      )}
      {can(viewer, 'edit', shown) && !event.sealed && (all || event.conference || isOwnTalk) && (
        <Row
          icon={Presentation}
          label={t('programme.title')}
          detail={t('programme.hint')}
          to={`${eventPath((isOwnTalk && event.parent) || uri)}/programme`}
        />
      )}
    </>
  )
}
