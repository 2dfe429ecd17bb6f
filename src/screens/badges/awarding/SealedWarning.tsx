import { TriangleAlert } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { useAccount } from '../../../services/session/index.ts'
import { device } from '../../../store/device.ts'
import { viewEvent } from '../../../store/event/views.ts'
import { lockedEnvelope } from '../../../store/sealed/locked.ts'
import { Notice } from '../../../ui/display/Pill.tsx'
import { useLive } from '../../../ui/state/use-live.ts'

/** Badges are public, whatever event they are for. */
export function SealedWarning({ eventUri }: { eventUri: string | undefined }) {
  const { t } = useTranslation()
  const account = useAccount()
  const sealed = useLive(
    ['is sealed', eventUri, account],
    async () =>
      !!eventUri &&
      (!!(await viewEvent(device, eventUri, account))?.event.sealed ||
        !!(await lockedEnvelope(device, eventUri, account))),
  )
  if (!sealed) return null
  return (
    <Notice tone="warning" icon={TriangleAlert} title={t('sealed.warning.badge.title')}>
      {t('sealed.warning.badge.text')}
    </Notice>
  )
}
