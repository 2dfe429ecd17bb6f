import { ChevronRight } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { can } from '../../../domain/event/permissions.ts'
import { sealOf } from '../../../domain/sealed/seal.ts'
import { useStored } from '../../../services/stored/index.ts'
import { device } from '../../../store/device.ts'
import { countedAt } from '../../../store/event/calendar.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { LISTED_STATUSES, type ListedStatus } from '../../../store/guests/guest-tally.ts'
import { viewGuests } from '../../../store/guests/views.ts'
import { closedReason } from '../../../store/rsvp/answer.ts'
import { useNow } from '../../../ui/browser/environment.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Rows } from '../../../ui/layout/Rows.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { useLatest, useLive } from '../../../ui/state/use-live.ts'
import { Faces, PersonRow } from '../../../widgets/people/index.ts'
import styles from './Guests.module.css'

const PAGE = 50

function GuestGroup({ shown, status }: { shown: EventView; status: ListedStatus }) {
  const { t } = useTranslation()
  const [limit, setLimit] = useState(PAGE)
  const dids = useLatest(
    useLive(['guests', shown.uri, shown.viewer, status, limit], () => viewGuests(device, shown, status, limit)),
  )
  const [total, named] = [shown.counts[status], shown.named[status].count]
  return (
    <>
      <h3>{t(`guests.${status}`, { count: total })}</h3>
      <Rows>
        {dids?.map((did) => (
          <PersonRow key={did} did={did} />
        ))}
      </Rows>
      {total > named && <p className="muted">{t('guests.unnamed', { count: total - named })}</p>}
      {named > limit && <Button onClick={() => setLimit(limit + PAGE)}>{t('common.showMore')}</Button>}
    </>
  )
}

export function Guests({ shown }: { shown: EventView }) {
  const { counts, named, followed, card, value } = shown
  const { t } = useTranslation()
  const [open, setOpen] = useState(false)
  const given = LISTED_STATUSES.filter((status) => counts[status])
  const faces = given.flatMap((status) => named[status].faces)
  const summary = given.map((status) => t(`guests.${status}`, { count: counts[status] })).join(' · ')
  const invites = !closedReason(shown, useNow()) && !can(shown.viewer, 'host', shown)
  // Until the answers have been fetched, it is not known that there are none.
  const isCounted = !!useStored(countedAt, shown.uri) || !!shown.delivery
  if (!given.length && (!isCounted || card.rsvp || sealOf(value)?.hiddenGuests?.length)) return null
  if (!faces.length)
    return <p className="muted">{summary || (invites ? t('guests.beFirst') : t('guests.going', { count: 0 }))}</p>
  return (
    <>
      <button type="button" className={styles.summary} aria-haspopup="dialog" onClick={() => setOpen(true)}>
        <Faces dids={faces} most={5} />
        <span>
          {summary} {followed > 0 && <strong>{t('guests.followed', { count: followed })}</strong>}
        </span>
        <ChevronRight />
      </button>
      {open && (
        <Sheet title={t('guests.title')} onClose={() => setOpen(false)}>
          {given.map((status) => (
            <GuestGroup key={status} shown={shown} status={status} />
          ))}
        </Sheet>
      )}
    </>
  )
}
