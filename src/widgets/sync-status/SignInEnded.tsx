import { LogIn } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { useRenew } from '../../services/session/index.ts'
import { Button } from '../../ui/controls/Button.tsx'
import { Notice } from '../../ui/display/Pill.tsx'

/** For wherever something cannot go on until the sign-in is renewed. */
export function SignInEnded() {
  const { t } = useTranslation()
  return (
    <Notice tone="warning" role="alert" icon={LogIn} title={t('renewal.overdue.title')}>
      {t('renewal.overdue.text')}
      <Button tone="primary" onClick={useRenew()}>
        {t('renewal.overdue.action')}
      </Button>
    </Notice>
  )
}
