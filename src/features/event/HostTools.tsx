import { Ban, CalendarCheck, CalendarClock, Copy, Ellipsis, Pencil, Trash2, Users } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { useNavigate } from 'react-router'
import type { Status } from '../../core/records/event.ts'
import { isCalledOff } from '../../core/records/event.ts'
import { eventPath } from '../../core/records/paths.ts'
import { deleteEvent } from '../../store/commands/delete-event.ts'
import { setStatus } from '../../store/commands/set-status.ts'
import { device } from '../../store/device.ts'
import type { ShownEvent } from '../../store/shown-event.ts'
import { Actions, Button, ButtonLink } from '../../ui/Button.tsx'
import { Row, Rows } from '../../ui/Rows.tsx'
import { Sheet } from '../../ui/Sheet.tsx'
import { reportFailure, toast } from '../../ui/toast.ts'
import { statusLabels } from './status-labels.ts'

export function HostTools({ shown }: { shown: ShownEvent }) {
  const { t } = useTranslation()
  const navigate = useNavigate()
  const [open, setOpen] = useState<'menu' | 'delete'>()
  const { uri, host, event, guests } = shown
  const close = () => setOpen(undefined)
  const store = (status: Status) =>
    setStatus(device, { account: host, eventUri: uri, status, labels: statusLabels(t) }, Date.now())

  const change = (status: 'cancelled' | 'postponed' | 'scheduled') => {
    close()
    const action = { label: t('common.undo'), run: () => void store(event.status).catch(reportFailure) }
    store(status).then(() => toast({ message: t(`host.done.${status}`), action }), reportFailure)
  }
  const remove = async () => {
    await deleteEvent(device, host, uri, Date.now())
    await navigate('/', { replace: true })
    toast({ message: t('host.done.deleted') })
  }

  // Editing needs the whole record, and a card is not that.
  if (!shown.value) return null
  return (
    <Actions>
      <ButtonLink icon={Pencil} to={`${eventPath(uri)}/edit`}>
        {t('host.edit')}
      </ButtonLink>
      <ButtonLink icon={Users} to={`${eventPath(uri)}/guests`}>
        {t('guestList.title')}
      </ButtonLink>
      <Button icon={Ellipsis} aria-haspopup="dialog" onClick={() => setOpen('menu')}>
        {t('host.manage')}
      </Button>
      {open === 'menu' && (
        <Sheet title={t('host.manage')} onClose={close}>
          <Rows>
            <Row
              icon={Copy}
              label={t('host.duplicate')}
              detail={t('host.duplicateHint')}
              to={`${eventPath(uri)}/copy`}
            />
            {isCalledOff(event.status) ? (
              <Row
                icon={CalendarCheck}
                label={t('host.reinstate')}
                detail={t('host.reinstateHint')}
                onClick={() => change('scheduled')}
              />
            ) : (
              <Row
                icon={CalendarClock}
                label={t('host.postpone')}
                detail={t('host.postponeHint')}
                onClick={() => change('postponed')}
              />
            )}
            {event.status !== 'cancelled' && (
              <Row
                icon={Ban}
                label={t('host.cancel')}
                detail={t('host.cancelHint')}
                onClick={() => change('cancelled')}
              />
            )}
            <Row icon={Trash2} label={t('host.delete')} onClick={() => setOpen('delete')} danger />
          </Rows>
        </Sheet>
      )}
      {open === 'delete' && (
        <Sheet title={t('host.deleteTitle')} onClose={close}>
          <p>{t('host.deleteWarning', { count: guests.filter(({ did }) => did !== host).length })}</p>
          {event.status !== 'cancelled' && (
            <Button tone="primary" onClick={() => change('cancelled')}>
              {t('host.cancelInstead')}
            </Button>
          )}
          <Button tone="danger" onClick={() => void remove().catch(reportFailure)}>
            {t('host.deleteForGood')}
          </Button>
        </Sheet>
      )}
    </Actions>
  )
}
