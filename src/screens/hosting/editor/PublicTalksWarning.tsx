import { Globe } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { useStored } from '../../../services/stored/index.ts'
import { publicTalksOf } from '../../../store/event/talks-left-behind.ts'
import { Notice } from '../../../ui/display/Pill.tsx'

/** For an event that is about to be sealed. */
export function PublicTalksWarning({ eventUri }: { eventUri: string }) {
  const { t } = useTranslation()
  if (!useStored(publicTalksOf, eventUri)?.length) return null
  return (
    <Notice tone="warning" role="status" icon={Globe} title={t('programme.notSealed.title')}>
      {t('programme.notSealed.text')}
    </Notice>
  )
}
