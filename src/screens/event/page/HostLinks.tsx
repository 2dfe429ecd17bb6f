import { Presentation, Ticket } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { can } from '../../../domain/event/permissions.ts'
import { eventPath } from '../../../domain/records/paths.ts'
import { repoOf } from '../../../domain/records/uris.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { Row } from '../../../ui/layout/Rows.tsx'

/** The server can no longer tell who a sealed event's co-hosts are, so its earlier tickets are for the owner alone. */
export const hasBoxOffice = (shown: EventView): boolean =>
  !shown.event.sealed || (!!shown.value?.formerIssuers && can(shown.viewer, 'edit', shown))

/** Rows that lead to an event's tickets and programme. Without `all`, only to those that it has. */
export function HostLinks({ shown, all }: { shown: EventView; all?: boolean }) {
  const { t } = useTranslation()
  const { uri, viewer, event, terms } = shown
  const isOwnTalk = !!event.parent && repoOf(event.parent) === viewer
  return (
    <>
      {can(viewer, 'manageTickets', shown) && hasBoxOffice(shown) && (all || terms?.entry === 'ticket') && (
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
