import { Trash2 } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { useNavigate } from 'react-router'
import { device } from '../../../store/device.ts'
import { deleteLockedEvent } from '../../../store/event/delete-event.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { reportFailure, toast } from '../../../ui/layout/toast.ts'

/** All that a host can still do with an event whose key is lost. */
export function DeleteLocked({ eventUri }: { eventUri: string }) {
  const { t } = useTranslation()
  const navigate = useNavigate()
  const [asking, setAsking] = useState(false)
  const remove = async () => {
    setAsking(false)
    await deleteLockedEvent(device, eventUri, t('sealed.lost.name'), Date.now())
    await navigate('/', { replace: true })
    toast({ message: t('host.done.deleted') })
  }
  return (
    <>
      <Button tone="quiet" icon={Trash2} aria-haspopup="dialog" onClick={() => setAsking(true)}>
        {t('sealed.lost.delete')}
      </Button>
      {asking && (
        <Sheet title={t('host.deleteTitle')} onClose={() => setAsking(false)}>
          <p>{t('sealed.lost.warning')}</p>
          <Button tone="danger" onClick={() => void remove().catch(reportFailure)}>
            {t('host.deleteForGood')}
          </Button>
        </Sheet>
      )}
    </>
  )
}
