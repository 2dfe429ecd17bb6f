import { ChevronRight } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { sealOf } from '../../core/sealed/seal.ts'
import { guestsWho } from '../../store/circle.ts'
import type { ShownEvent } from '../../store/shown-event.ts'
import { Button } from '../../ui/Button.tsx'
import { Rows } from '../../ui/Rows.tsx'
import { Sheet } from '../../ui/Sheet.tsx'
import { Faces, PersonRow, useCircle } from '../people/index.ts'
import styles from './Guests.module.css'

const PAGE = 50
const SHOWN_STATUSES = ['going', 'interested'] as const

function GuestGroup({ title, dids, total }: { title: string; dids: string[]; total: number }) {
  const { t } = useTranslation()
  const [limit, setLimit] = useState(PAGE)
  return (
    <>
      <h3>{title}</h3>
      <Rows>
        {dids.slice(0, limit).map((did) => (
          <PersonRow key={did} did={did} />
        ))}
      </Rows>
      {total > dids.length && <p className="muted">{t('guests.unnamed', { count: total - dids.length })}</p>}
      {dids.length > limit && <Button onClick={() => setLimit(limit + PAGE)}>{t('common.showMore')}</Button>}
    </>
  )
}

export function Guests({ shown }: { shown: ShownEvent }) {
  const { counts, card, value } = shown
  const circle = useCircle()
  const { t } = useTranslation()
  const [open, setOpen] = useState(false)
  const groups = SHOWN_STATUSES.filter((status) => counts[status]).map((status) => ({
    title: t(`guests.${status}`, { count: counts[status] }),
    dids: guestsWho(status, shown, circle),
    total: counts[status],
  }))
  const known = groups.flatMap(({ dids }) => dids)
  const followed = guestsWho('going', shown, circle).filter((did) => circle?.follows.has(did)).length
  const summary = groups.map(({ title }) => title).join(' · ')
  if (!groups.length && (card.rsvp || sealOf(value)?.hiddenGuests?.length)) return null
  if (!known.length) return <p className="muted">{summary || t('guests.going', { count: 0 })}</p>
  return (
    <>
      <button type="button" className={styles.summary} aria-haspopup="dialog" onClick={() => setOpen(true)}>
        <Faces dids={known} most={5} />
        <span>
          {summary} {followed > 0 && <strong>{t('guests.followed', { count: followed })}</strong>}
        </span>
        <ChevronRight />
      </button>
      {open && (
        <Sheet title={t('guests.title')} onClose={() => setOpen(false)}>
          {groups.map((group) => (
            <GuestGroup key={group.title} {...group} />
          ))}
        </Sheet>
      )}
    </>
  )
}
