import { Ban, BellOff } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { device } from '../../../store/device.ts'
import { setMuted } from '../../../store/event/private-marks.ts'
import { Actions, Button } from '../../../ui/controls/Button.tsx'
import { Notice, Pill } from '../../../ui/display/Pill.tsx'
import { reportFailure } from '../../../ui/layout/toast.ts'
import { useSocialGraph } from '../../../widgets/people/index.ts'

/** Whether the viewer follows, mutes or blocks someone, and the switch for muting. */
export function Muting({ did }: { did: string }) {
  const { t } = useTranslation()
  const graph = useSocialGraph()
  const set = (muted: boolean) => void setMuted(device, did, muted).catch(reportFailure)
  if (graph?.blocked.has(did)) return <Notice icon={Ban} title={t('profile.blocked')} />
  if (graph?.muted.has(did)) {
    return (
      <Notice icon={BellOff} title={t('profile.muted')}>
        <Button onClick={() => set(false)}>{t('profile.unmute')}</Button>
      </Notice>
    )
  }
  return (
    <Actions>
      <Button icon={BellOff} onClick={() => set(true)}>
        {t('profile.mute')}
      </Button>
      {graph?.follows.has(did) && <Pill tone="good">{t('profile.followed')}</Pill>}
    </Actions>
  )
}
