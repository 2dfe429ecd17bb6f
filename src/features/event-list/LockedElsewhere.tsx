import { Lock } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { Link } from 'react-router'
import { device } from '../../store/device.ts'
import { countLocked } from '../../store/sealed/locked.ts'
import { Notice } from '../../ui/Pill.tsx'
import { useLive } from '../../ui/use-live.ts'

/** Says why a new device's calendar lacks the account's private events. */
export function LockedElsewhere({ account }: { account: string }) {
  const { t } = useTranslation()
  const count = useLive(['locked events', account], () => countLocked(device, account))
  if (!count) return null
  return (
    <Notice icon={Lock} title={t('sealed.elsewhere.title', { count })}>
      {t('sealed.elsewhere.text')} <Link to="/you/storage">{t('sealed.restore')}</Link>
    </Notice>
  )
}
