import { Download } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { installOffer } from '../../services/install/index.ts'
import { Actions, Button } from '../../ui/controls/Button.tsx'
import { Card } from '../../ui/layout/Page.tsx'
import { reportFailure } from '../../ui/layout/toast.ts'
import { useSignal } from '../../ui/state/signal.ts'
import { IosSteps } from './IosSteps.tsx'

/** Nothing if the app is installed already or cannot be. */
export function InstallCard({ onDecline }: { onDecline?: () => void }) {
  const { t } = useTranslation()
  const offer = useSignal(installOffer)
  const [explaining, setExplaining] = useState(false)
  if (!offer) return null
  const install = () => {
    if (offer === 'ios') return setExplaining(true)
    // An offer can be used once; the browser makes another if the person says no.
    installOffer.set(undefined)
    return offer.prompt().catch(reportFailure)
  }
  return (
    <Card>
      <h2>{t('install.title')}</h2>
      <p className="muted">{t('install.why')}</p>
      <Actions>
        <Button icon={Download} onClick={() => void install()}>
          {t('install.action')}
        </Button>
        {onDecline && (
          <Button tone="quiet" onClick={onDecline}>
            {t('install.decline')}
          </Button>
        )}
      </Actions>
      {explaining && <IosSteps onClose={() => setExplaining(false)} />}
    </Card>
  )
}
