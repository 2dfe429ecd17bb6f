import { Bell } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { Link } from 'react-router'
import { INBOX_PATH } from '../../core/notices/places.ts'
import { device } from '../../store/device.ts'
import { useLive } from '../../ui/use-live.ts'
import { useAccount } from '../session/index.ts'
import styles from './HeaderLink.module.css'

export function useUnreadCount(): number {
  const account = useAccount() ?? ''
  return useLive(['unread', account], () => device.notices.where({ account, unread: 1 }).count()) ?? 0
}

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
