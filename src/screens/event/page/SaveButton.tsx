import { Bookmark, BookmarkCheck } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { device } from '../../../store/device.ts'
import { setSaved } from '../../../store/event/private-marks.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { reportFailure, toast } from '../../../ui/layout/toast.ts'

export function SaveButton({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  const { saved } = shown
  const toggle = () =>
    setSaved(device, shown, !saved).then(
      () => toast({ message: t(saved ? 'event.unsaved' : 'event.savedPrivately') }),
      reportFailure,
    )
  return (
    <Button
      icon={saved ? BookmarkCheck : Bookmark}
      tone={saved ? 'primary' : 'plain'}
      aria-label={t('event.save')}
      aria-pressed={saved}
      onClick={() => void toggle()}
    >
      {t('event.saveShort')}
    </Button>
  )
}
