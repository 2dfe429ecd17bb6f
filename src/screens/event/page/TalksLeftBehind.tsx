import { Globe, Presentation } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { useStored } from '../../../services/stored/index.ts'
import { device } from '../../../store/device.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import {
  bringTalksAlong,
  deletePublicTalks,
  publicTalksOf,
  talksLeftBehind,
} from '../../../store/event/talks-left-behind.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { toast } from '../../../ui/layout/toast.ts'
import { useAction } from '../../../ui/state/use-action.ts'
import { statusLabels } from './status-labels.ts'

function PublicTalks({ eventUri }: { eventUri: string }) {
  const { t } = useTranslation()
  const count = useStored(publicTalksOf, eventUri)?.length
  const [confirming, setConfirming] = useState(false)
  const deleting = useAction(() => deletePublicTalks(device, eventUri, Date.now()))
  if (!count) return null
  return (
    <Notice tone="warning" role="status" icon={Globe} title={t('programme.stillPublic', { count })}>
      <Button aria-haspopup="dialog" onClick={() => setConfirming(true)}>
        {t('programme.deleteAll')}
      </Button>
      {confirming && (
        <Sheet title={t('programme.deleteAll')} onClose={() => setConfirming(false)}>
          <p>{t('programme.deleteAllWarning')}</p>
          <Button tone="danger" disabled={deleting.isPending} onClick={() => deleting.mutate()}>
            {t('host.deleteForGood')}
          </Button>
        </Sheet>
      )}
    </Notice>
  )
}

function CatchUpOffer({ shown: { uri: conferenceUri, event } }: { shown: EventView }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const zone = event.timezone ?? formats.zone
  const [openedAt] = useState(Date.now)
  const catchUp = useStored(talksLeftBehind, conferenceUri, zone, openedAt)
  const bringing = useAction(
    (kind: string) => bringTalksAlong(device, { conferenceUri, zone, kind, labels: statusLabels(t) }, openedAt),
    () => toast({ message: t('programme.behind.done') }),
  )
  if (!catchUp) return null
  const { kind, talks } = catchUp
  const day = kind === 'moved' ? formats.day(catchUp.firstDay, 'shortDate') : ''
  return (
    <Notice tone="warning" role="status" icon={Presentation} title={t(`programme.behind.${kind}.title`)}>
      <p>{t('programme.behind.text', { count: talks.length })}</p>
      <Button disabled={bringing.isPending} onClick={() => bringing.mutate(kind)}>
        {t(`programme.behind.${kind}.action`, { day })}
      </Button>
    </Notice>
  )
}

/** Sealing, calling off or moving a conference does not touch its talks, which are events of their own. */
export function TalksLeftBehind({ shown }: { shown: EventView }) {
  return shown.event.sealed ? <PublicTalks eventUri={shown.uri} /> : <CatchUpOffer shown={shown} />
}
