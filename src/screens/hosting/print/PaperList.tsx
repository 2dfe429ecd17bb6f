import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { CalendarEvent } from '../../../domain/event/event.ts'
import { useFormats } from '../../../ui/display/formats.ts'
import { EventHeadline } from '../../event/page/index.ts'
import styles from './Print.module.css'
import type { PrintedGuest } from './printed-guests.ts'

/** The confirmed guests, each with a box to tick. */
export function PaperList({ event, guests }: { event: CalendarEvent; guests: PrintedGuest[] }) {
  const { t } = useTranslation()
  const [openedAt] = useState(Date.now)
  const heads = guests.reduce((total, { friends }) => total + 1 + friends, 0)
  const summary = [
    t('guestList.confirmed', { count: guests.length }),
    heads > guests.length && t('print.withFriends', { heads }),
    t('door.asOf', { date: useFormats().instant(openedAt, 'dateTime') }),
  ]
  return (
    <>
      <EventHeadline event={event} />
      <p className="muted">{summary.filter(Boolean).join(' · ')}</p>
      <ul className={styles.list}>
        {guests.map(({ did, name, handle, friends }) => (
          <li key={did}>
            <div>
              <bdi>{name ?? did}</bdi>
              {handle && handle !== name && <small>@{handle}</small>}
            </div>
            {friends > 0 && <strong>{t('door.plus', { friends })}</strong>}
          </li>
        ))}
      </ul>
    </>
  )
}
