import { Bell, Layers } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { INBOX_PATH } from '../../../domain/notices/places.ts'
import { useAccount } from '../../../services/session/index.ts'
import { useStored } from '../../../services/stored/index.ts'
import { countUnread } from '../../../store/inbox/notices.ts'
import { CALENDARS_PATH } from '../../../store/subscription/feeds.ts'
import { Link } from '../../../ui/controls/Link.tsx'
import styles from './HeaderLinks.module.css'

export const useUnreadCount = (): number => useStored(countUnread, useAccount() ?? '') ?? 0

export function InboxLink() {
  const { t } = useTranslation()
  const count = useUnreadCount()
  const label = t('inbox.link', { count })
  return (
    <Link to={INBOX_PATH} className={styles.link} aria-label={label} title={label}>
      <Bell />
      {count > 0 && <b>{count}</b>}
    </Link>
  )
}

export function CalendarsLink() {
  const { t } = useTranslation()
  return (
    <Link to={CALENDARS_PATH} className={styles.link} aria-label={t('feeds.hub')} title={t('feeds.hub')}>
      <Layers />
    </Link>
  )
}
