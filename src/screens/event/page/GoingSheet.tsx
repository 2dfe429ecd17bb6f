import { Share } from 'lucide-react'
import { lazy, Suspense, useEffect, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { isOpenToAll } from '../../../domain/admission/terms.ts'
import { device } from '../../../store/device.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { takeReminderOffer } from '../../../store/inbox/push-choices.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Row, Rows } from '../../../ui/layout/Rows.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { reportFailure } from '../../../ui/layout/toast.ts'
import { AddToCalendar } from '../../../widgets/export/index.ts'
import { FollowRow } from '../../../widgets/social/index.ts'
import { AdmissionNotice } from './AdmissionNotice.tsx'
import { EventHeadline } from './EventHeadline.tsx'
import { invitationPath } from './invitation.ts'
import { useShareEvent } from './ShareEvent.tsx'

const ReminderSwitch = lazy(async () => ({
  default: (await import('../../account/notifications/index.ts')).ReminderSwitch,
}))

/** Follows an account's first Going on this device, says where they stand, and offers the rest. Later ones go by that choice. */
export function GoingSheet({ shown, onClose }: { shown: EventView; onClose: () => void }) {
  const { t } = useTranslation()
  const { viewer, terms, confirmed } = shown
  const share = useShareEvent(shown)
  const [isDue, setDue] = useState(false)
  useEffect(() => {
    takeReminderOffer(device, viewer).then((isFirst) => isFirst && setDue(true), reportFailure)
  }, [viewer])
  if (!isDue) return null
  const needsPlace = !!terms && !isOpenToAll(terms)
  return (
    <Sheet title={t(needsPlace && !confirmed ? 'going.asked' : 'going.in')} onClose={onClose}>
      <EventHeadline event={shown.event} />
      {needsPlace && <AdmissionNotice shown={shown} />}
      <Suspense>
        <ReminderSwitch account={viewer} path={invitationPath(shown)} />
      </Suspense>
      <Rows>
        <FollowRow did={shown.host} />
        <AddToCalendar shown={shown} />
        <Row icon={Share} label={t('going.share')} onClick={share} />
      </Rows>
      <Button onClick={onClose}>{t('discreet.done')}</Button>
    </Sheet>
  )
}
