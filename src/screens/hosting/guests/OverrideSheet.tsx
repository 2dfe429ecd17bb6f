import { useTranslation } from 'react-i18next'
import type { Objections } from '../../../domain/admission/decide.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'

interface OverrideSheetProps extends Objections {
  capacity?: number
  onConfirm: () => void
  onClose: () => void
}

/** Warns a host who is about to pass the capacity, or to admit someone whose ticket was cancelled. */
export function OverrideSheet({ excess, cancelled, capacity, onConfirm, onClose }: OverrideSheetProps) {
  const { t } = useTranslation()
  return (
    <Sheet title={t(excess ? 'guestList.override.full' : 'guestList.override.voided')} onClose={onClose}>
      {excess > 0 && <p>{t('guestList.override.excess', { count: excess, capacity })}</p>}
      {cancelled > 0 && <p>{t('guestList.override.cancelled')}</p>}
      <Button tone="danger" onClick={onConfirm}>
        {t('guestList.override.action')}
      </Button>
      <Button onClick={onClose}>{t('common.cancel')}</Button>
    </Sheet>
  )
}
