import { Globe } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { device } from '../../../store/device.ts'
import { deleteTalks } from '../../../store/event/programme.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { useAction } from '../../../ui/state/use-action.ts'

/** Making a conference private does not seal its talks, which are events of their own. */
export function PublicTalks({ conferenceUri, count }: { conferenceUri: string; count: number }) {
  const { t } = useTranslation()
  const [confirming, setConfirming] = useState(false)
  const deleting = useAction(() => deleteTalks(device, conferenceUri, Date.now()))
  return (
    <Notice tone="warning" icon={Globe} title={t('programme.stillPublic', { count })}>
      <Button aria-haspopup="dialog" onClick={() => setConfirming(true)}>
        {t('programme.deleteAll')}
      </Button>
      {confirming && (
        <Sheet title={t('programme.deleteAll')} onClose={() => setConfirming(false)}>
          <Button tone="danger" onClick={() => deleting.mutate()}>
            {t('host.deleteForGood')}
          </Button>
        </Sheet>
      )}
    </Notice>
  )
}
