import { useTranslation } from 'react-i18next'
import { Button } from '../../../ui/controls/Button.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'

interface KeepPrivateSheetProps {
  onChoose: (privately: boolean) => void
  onClose: () => void
}

/** Asks before claiming a place makes a discreet or sealed answer public. */
export function KeepPrivateSheet({ onChoose, onClose }: KeepPrivateSheetProps) {
  const { t } = useTranslation()
  return (
    <Sheet title={t('discreet.claim.title')} onClose={onClose}>
      <p>{t('discreet.claim.text')}</p>
      <p className="muted">
        {t('discreet.claim.kept')} {t('discreet.claim.badges')}
      </p>
      <Button tone="primary" onClick={() => onChoose(true)}>
        {t('discreet.claim.keep')}
      </Button>
      <Button onClick={() => onChoose(false)}>{t('discreet.claim.publish')}</Button>
    </Sheet>
  )
}
