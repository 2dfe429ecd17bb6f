import { Ban, CalendarCheck, CalendarClock, Copy, Ellipsis, KeyRound, Trash2 } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { useNavigate } from 'react-router'
import { isCalledOff, type Status } from '../../../domain/event/event.ts'
import { eventPath } from '../../../domain/records/paths.ts'
import type { Audience } from '../../../domain/sealed/seal.ts'
import type { Scope } from '../../../domain/series/series.ts'
import { device } from '../../../store/device.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Row, Rows } from '../../../ui/layout/Rows.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { reportFailure, toast, toastWithUndo } from '../../../ui/layout/toast.ts'
import { HostLinks } from './HostLinks.tsx'
import { ScopeSheet } from './ScopeSheet.tsx'
import { statusLabels } from './status-labels.ts'

type NewStatus = 'cancelled' | 'postponed' | 'scheduled'

// Guests open this page too, and should not load the recurrence library for it.
const commands = () => import('../../../store/event/host-changes.ts')

function useHostActions(shown: EventView) {
  const { t } = useTranslation()
  const navigate = useNavigate()
  const about = { account: shown.host, eventUri: shown.uri, labels: statusLabels(t) }
  const store = async (status: Status, scope?: Scope) =>
    (await commands()).setStatus(device, { ...about, status, scope }, Date.now())
  return {
    change: async (status: NewStatus, scope: Scope = 'this') => {
      await store(status, scope)
      // Undoing for many would also reinstate those that were cancelled one by one.
      if (scope === 'this') toastWithUndo(t(`host.done.${status}`), () => store(shown.event.status))
      else toast({ message: t(`host.done.${status}`) })
    },
    remove: async (scope: Scope = 'this') => {
      await (await commands()).deleteWithSeries(device, shown, scope, Date.now())
      await navigate('/', { replace: true })
      toast({ message: t('host.done.deleted') })
    },
    renew: async (audience: Audience) => {
      await (await commands()).issueNewKey(device, { ...about, audience }, Date.now())
      toast({ message: t(`sealed.renew.done.${audience}`) })
    },
  }
}

/** What the owner does less often. */
export function ManageButton({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  const { change, remove, renew } = useHostActions(shown)
  const [open, setOpen] = useState<'menu' | 'delete' | 'deleteWhich' | 'renew' | 'cancelled' | 'scheduled'>()
  const { uri, event } = shown
  const { sealed, series } = event
  const close = () => setOpen(undefined)
  const finish = (work: Promise<void>) => {
    close()
    work.catch(reportFailure)
  }
  const ask = (status: NewStatus) => (series && status !== 'postponed' ? setOpen(status) : finish(change(status)))

  return (
    <>
      <Button icon={Ellipsis} aria-haspopup="dialog" onClick={() => setOpen('menu')}>
        {t('host.manage')}
      </Button>
      {open === 'menu' && (
        <Sheet title={t('host.manage')} onClose={close}>
          <Rows>
            <HostLinks shown={shown} all />
            <Row
              icon={Copy}
              label={t('host.duplicate')}
              detail={t('host.duplicateHint')}
              to={`${eventPath(uri)}/copy`}
            />
            {sealed && (
              <Row icon={KeyRound} label={t(`sealed.renew.title.${sealed}`)} onClick={() => setOpen('renew')} />
            )}
            {isCalledOff(event.status) ? (
              <Row
                icon={CalendarCheck}
                label={t('host.reinstate')}
                detail={t('host.reinstateHint')}
                onClick={() => ask('scheduled')}
              />
            ) : (
              <Row
                icon={CalendarClock}
                label={t('host.postpone')}
                detail={t('host.postponeHint')}
                onClick={() => ask('postponed')}
              />
            )}
            {event.status !== 'cancelled' && (
              <Row icon={Ban} label={t('host.cancel')} detail={t('host.cancelHint')} onClick={() => ask('cancelled')} />
            )}
            <Row icon={Trash2} label={t('host.delete')} onClick={() => setOpen('delete')} danger />
          </Rows>
        </Sheet>
      )}
      {open === 'renew' && sealed && (
        <Sheet title={t(`sealed.renew.title.${sealed}`)} onClose={close}>
          <p>{t(`sealed.renew.text.${sealed}`)}</p>
          <Button tone="primary" onClick={() => finish(renew(sealed))}>
            {t(`sealed.renew.title.${sealed}`)}
          </Button>
        </Sheet>
      )}
      {(open === 'cancelled' || open === 'scheduled') && (
        <ScopeSheet
          title={t(open === 'cancelled' ? 'host.cancel' : 'host.reinstate')}
          action={t(open === 'cancelled' ? 'host.cancel' : 'host.reinstate')}
          onChoose={(scope) => finish(change(open, scope))}
          onClose={close}
        />
      )}
      {open === 'delete' && (
        <Sheet title={t('host.deleteTitle')} onClose={close}>
          <p>{t('host.deleteWarning', { count: shown.answered })}</p>
          {event.conference && <p>{t('programme.deletedToo')}</p>}
          {shown.terms?.entry === 'ticket' && <p>{t('boxOffice.beforeDeleting')}</p>}
          {event.status !== 'cancelled' && (
            <Button tone="primary" onClick={() => ask('cancelled')}>
              {t('host.cancelInstead')}
            </Button>
          )}
          <Button tone="danger" onClick={() => (series ? setOpen('deleteWhich') : finish(remove()))}>
            {t(series ? 'repeat.chooseDates' : 'host.deleteForGood')}
          </Button>
        </Sheet>
      )}
      {open === 'deleteWhich' && (
        <ScopeSheet
          danger
          title={t('host.delete')}
          action={t('host.deleteForGood')}
          onChoose={(scope) => finish(remove(scope))}
          onClose={close}
        />
      )}
    </>
  )
}
