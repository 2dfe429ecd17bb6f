import { CloudDownload, TriangleAlert } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { MAX_HOSTED_ANSWERS } from '../../../domain/admission/limits.ts'
import { useOnline } from '../../../ui/browser/environment.ts'
import { Notice } from '../../../ui/display/Pill.tsx'
import type { HostedGuests } from './use-guest-book.ts'

/** Tells a host when the list on this device is not the whole list. */
export function ListNotice({ book: { progress, isCut } }: { book: HostedGuests }) {
  const { t } = useTranslation()
  const online = useOnline()
  if (progress) {
    const { done, total } = progress
    return (
      <Notice tone="warning" icon={CloudDownload} title={t('guestList.partial.title', { done, total })}>
        <progress aria-label={t('guestList.title')} value={done} max={total} />
        <p>{t(online ? 'guestList.partial.coming' : 'guestList.partial.offline')}</p>
      </Notice>
    )
  }
  if (!isCut) return null
  return (
    <Notice tone="warning" icon={TriangleAlert} title={t('guestList.cut.title', { most: MAX_HOSTED_ANSWERS })}>
      {t('guestList.cut.text')}
    </Notice>
  )
}
