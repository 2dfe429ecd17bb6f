import { useTranslation } from 'react-i18next'
import styles from './Print.module.css'
import type { PrintedGuest } from './printed-guests.ts'

/** Longer names than these are set smaller, so that they fit. */
const LENGTHS = { large: 16, medium: 40 }

function Tag({ eventName, name = '', note }: { eventName: string; name?: string; note?: string }) {
  const size = name.length > LENGTHS.medium ? 'small' : name.length > LENGTHS.large ? 'medium' : 'large'
  return (
    <li>
      <small dir="auto">{eventName}</small>
      <strong dir="auto" data-size={size}>
        {name}
      </strong>
      <small>{note}</small>
    </li>
  )
}

/** A tag for each guest, and one to fill in by hand for each of their friends. */
export function NameTags({ eventName, guests }: { eventName: string; guests: PrintedGuest[] }) {
  const { t } = useTranslation()
  return (
    <ul className={styles.tags}>
      {guests.flatMap(({ did, name, handle, friends }) => [
        <Tag key={did} eventName={eventName} name={name} note={handle && handle !== name ? `@${handle}` : undefined} />,
        ...Array.from({ length: friends }, (_, friend) => (
          <Tag key={`${did} ${friend}`} eventName={eventName} note={name && t('print.friendOf', { name })} />
        )),
      ])}
    </ul>
  )
}
