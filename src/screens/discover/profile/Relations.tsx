import { Ban, BellOff, Ellipsis, Flag } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { BLOCK } from '../../../domain/records/nsids.ts'
import { device } from '../../../store/device.ts'
import { setMuted } from '../../../store/event/private-marks.ts'
import { Actions, Button, IconButton } from '../../../ui/controls/Button.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Row, Rows } from '../../../ui/layout/Rows.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { reportFailure } from '../../../ui/layout/toast.ts'
import { ReportSheet } from '../../../widgets/moderation/index.ts'
import { usePerson, useSocialGraph } from '../../../widgets/people/index.ts'
import { BlockSheet, FollowButton, useRelation } from '../../../widgets/social/index.ts'

function MoreButton({ did }: { did: string }) {
  const { t } = useTranslation()
  const { name } = usePerson(did)
  const [open, setOpen] = useState<'menu' | 'block' | 'report'>()
  const close = () => setOpen(undefined)
  return (
    <>
      <IconButton
        icon={Ellipsis}
        label={t('social.more', { name })}
        aria-haspopup="dialog"
        onClick={() => setOpen('menu')}
      />
      {open === 'menu' && (
        <Sheet title={name} onClose={close}>
          <Rows>
            <Row icon={Flag} label={t('moderation.report.account')} onClick={() => setOpen('report')} />
            <Row icon={Ban} label={t('social.blockName', { name })} onClick={() => setOpen('block')} danger />
          </Rows>
        </Sheet>
      )}
      {open === 'block' && <BlockSheet did={did} onClose={close} />}
      {open === 'report' && <ReportSheet what="account" subject={{ did }} name={name} onClose={close} />}
    </>
  )
}

/** Whether the viewer follows, mutes or blocks someone, and the ways to change that. */
export function Relations({ did }: { did: string }) {
  const { t } = useTranslation()
  const graph = useSocialGraph()
  const setBlocked = useRelation(BLOCK, did)
  const mute = (muted: boolean) => void setMuted(device, did, muted).catch(reportFailure)
  if (graph?.blocked.has(did)) {
    return (
      <Notice icon={Ban} title={t('profile.blocked')}>
        <Button onClick={() => setBlocked(false)}>{t('social.unblock')}</Button>
      </Notice>
    )
  }
  if (graph?.listed.has(did)) return <Notice icon={Ban} title={t('social.listed')} />
  if (graph?.muted.has(did)) {
    return (
      <Notice icon={BellOff} title={t('profile.muted')}>
        <Button onClick={() => mute(false)}>{t('profile.unmute')}</Button>
      </Notice>
    )
  }
  return (
    <>
      <Actions>
        <FollowButton did={did} />
        <Button icon={BellOff} onClick={() => mute(true)}>
          {t('profile.mute')}
        </Button>
        <MoreButton did={did} />
      </Actions>
      <small className="muted">{t('social.isPublic')}</small>
    </>
  )
}
