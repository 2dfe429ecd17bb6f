import { TriangleAlert } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { sealedUri } from '../../core/records/uris.ts'
import { device } from '../../store/device.ts'
import { exists } from '../../store/overlay.ts'
import { showEvent } from '../../store/shown-event.ts'
import { Notice } from '../../ui/Pill.tsx'
import { useLive } from '../../ui/use-live.ts'
import { useAccount } from '../session/index.ts'

/** Badges are public, whatever event they are for. */
export function SealedWarning({ eventUri }: { eventUri: string | undefined }) {
  const { t } = useTranslation()
  const account = useAccount()
  const sealed = useLive(
    ['is sealed', eventUri, account],
    async () =>
      !!eventUri &&
      (!!(await showEvent(device, eventUri, account))?.event.sealed ||
        exists(await device.records.get(sealedUri(eventUri)))),
  )
  if (!sealed) return null
  return (
    <Notice tone="warning" icon={TriangleAlert} title={t('sealed.warning.badge.title')}>
      {t('sealed.warning.badge.text')}
    </Notice>
  )
}
