import { KeyRound } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { useStored } from '../../../services/stored/index.ts'
import { signingKeysOf } from '../../../store/badge/signing-keys.ts'
import { Actions, ButtonLink } from '../../../ui/controls/Button.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'

/** Says that this device has stopped signing, and what to do. Nothing while its key is good, or if it has none. */
export function RetiredKeyNotice({ account, linked = true }: { account: string; linked?: boolean }) {
  const { t } = useTranslation()
  if (!useStored(signingKeysOf, account)?.hasRetired) return null
  return (
    <Notice tone="warning" role="alert" icon={KeyRound} title={t('key.retired.title')}>
      {t('key.retired.text')}
      {linked && (
        <Actions>
          <ButtonLink to="/badges/key">{t('key.title')}</ButtonLink>
        </Actions>
      )}
    </Notice>
  )
}
