import { Download, Smartphone } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { installOffer } from '../../services/install/index.ts'
import { useStored } from '../../services/stored/index.ts'
import { device } from '../../store/device.ts'
import type { Store } from '../../store/engine/database.ts'
import type { InstallReason } from '../../store/engine/settings.ts'
import { Actions, Button } from '../../ui/controls/Button.tsx'
import { Notice } from '../../ui/display/Pill.tsx'
import { reportFailure } from '../../ui/layout/toast.ts'
import { useSignal } from '../../ui/state/signal.ts'
import { CopyForApp, IosSteps } from './IosSteps.tsx'

interface AdviceProps {
  reason: InstallReason
  /** Where to go on in the installed app. */
  path: string
}

const declinedAdvice = async (store: Store) => (await store.setting('installAdviceDeclined')) ?? []

function Advice({ reason, path }: AdviceProps) {
  const { t } = useTranslation()
  const declined = useStored(declinedAdvice)
  const [explaining, setExplaining] = useState(false)
  if (!declined || declined.includes(reason)) return null
  const decline = () => void device.setSetting('installAdviceDeclined', [...declined, reason]).catch(reportFailure)
  return (
    <>
      <Notice icon={Smartphone} title={t(`install.advice.${reason}.title`)}>
        {t(`install.advice.${reason}.text`)}
        <Actions>
          <Button icon={Download} onClick={() => setExplaining(true)}>
            {t('install.action')}
          </Button>
          <CopyForApp path={path} />
          {reason !== 'reminders' && (
            <Button tone="quiet" onClick={decline}>
              {t('install.decline')}
            </Button>
          )}
        </Actions>
      </Notice>
      {explaining && <IosSteps path={path} onClose={() => setExplaining(false)} />}
    </>
  )
}

/** In an iPhone's browser, which neither keeps storage for long nor shares it with the installed app. */
export const InstallAdvice = (props: AdviceProps) => useSignal(installOffer) === 'ios' && <Advice {...props} />
