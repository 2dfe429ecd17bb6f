import { Ban, BellOff } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { setMuted } from '../../store/commands/private-marks.ts'
import { device } from '../../store/device.ts'
import { Actions, Button } from '../../ui/Button.tsx'
import { Notice, Pill } from '../../ui/Pill.tsx'
import { reportFailure } from '../../ui/toast.ts'
import { useCircle } from '../people/index.ts'

/** Whether the viewer follows, mutes or blocks someone, and the switch for muting. */
export function Muting({ did }: { did: string }) {
  const { t } = useTranslation()
  const circle = useCircle()
  const set = (muted: boolean) => void setMuted(device, did, muted).catch(reportFailure)
  if (circle?.blocked.has(did)) return <Notice icon={Ban} title={t('profile.blocked')} />
  if (circle?.muted.has(did)) {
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
      {circle?.follows.has(did) && <Pill tone="good">{t('profile.followed')}</Pill>}
    </Actions>
  )
}
