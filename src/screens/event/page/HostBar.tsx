import { DoorOpen, Megaphone, Share, Users } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { can } from '../../../domain/event/permissions.ts'
import { eventPath } from '../../../domain/records/paths.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { Button, ButtonLink } from '../../../ui/controls/Button.tsx'
import { ActionBar } from '../../../ui/layout/Page.tsx'
import styles from './AnswerBar.module.css'
import { NoteButton } from './NoteButton.tsx'

/** The owner, or a co-host who has accepted. Their tools need the whole record, and a card is not that. */
export const isHosting = (shown: EventView): boolean =>
  !!shown.value &&
  !shown.removed &&
  !shown.locked &&
  (can(shown.viewer, 'edit', shown) ||
    shown.hosts.some(({ did, response }) => did === shown.viewer && response === 'accepted'))

export function DoorLink({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  return (
    <ButtonLink icon={DoorOpen} to={`${eventPath(shown.uri)}/door`}>
      {t('door.title')}
    </ButtonLink>
  )
}

export function HostBar({ shown, onShare }: { shown: EventView; onShare: () => void }) {
  const { t } = useTranslation()
  const path = eventPath(shown.uri)
  return (
    <ActionBar>
      <div className={styles.tools}>
        <Button tone="primary" icon={Share} aria-haspopup="dialog" onClick={onShare}>
          {t('common.share')}
        </Button>
        {can(shown.viewer, 'manageGuests', shown) && (
          <ButtonLink icon={Users} to={`${path}/guests`}>
            {t('guestList.title')}
          </ButtonLink>
        )}
        {can(shown.viewer, 'announce', shown) ? (
          <NoteButton shown={shown} icon={Megaphone} label={t('notes.send.announcement')} />
        ) : (
          <DoorLink shown={shown} />
        )}
      </div>
    </ActionBar>
  )
}
