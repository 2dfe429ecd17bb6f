import { Lock } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { useStored } from '../../services/stored/index.ts'
import { device } from '../../store/device.ts'
import { countLocked } from '../../store/sealed/locked.ts'
import { Actions, Button } from '../../ui/controls/Button.tsx'
import { Link } from '../../ui/controls/Link.tsx'
import { Notice } from '../../ui/display/Pill.tsx'
import { reportFailure } from '../../ui/layout/toast.ts'
import { useLive } from '../../ui/state/use-live.ts'

/** Says why a new device's calendar lacks the account's private events. */
export function LockedElsewhere({ account }: { account: string }) {
  const { t } = useTranslation()
  const count = useStored(countLocked, account)
  const hiddenAt = useLive(['locked hidden'], async () => (await device.setting('lockedHidden')) ?? 0)
  // A key can be lost for good, so the notice can be put away. It returns if another event is locked.
  if (!count || hiddenAt === undefined || count <= hiddenAt) return null
  return (
    <Notice icon={Lock} title={t('sealed.elsewhere.title', { count })}>
      {t('sealed.elsewhere.text')} <Link to="/you/storage">{t('sealed.restore')}</Link>
      <Actions>
        <Button onClick={() => void device.setSetting('lockedHidden', count).catch(reportFailure)}>
          {t('sealed.elsewhere.hide')}
        </Button>
      </Actions>
    </Notice>
  )
}
