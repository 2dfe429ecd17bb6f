import { CircleAlert, CloudOff, CloudUpload, LogIn } from 'lucide-react'
import type { ReactNode } from 'react'
import { useTranslation } from 'react-i18next'
import { useRenew, useRenewal } from '../../services/session/index.ts'
import { useOnline } from '../../ui/browser/environment.ts'
import { Link } from '../../ui/controls/Link.tsx'
import { Pill, type PillProps } from '../../ui/display/Pill.tsx'
import styles from './SyncPill.module.css'
import { OUTBOX_PATH, useOutbox } from './use-outbox.ts'

const OutboxLink = (pill: PillProps) => (
  <Link to={OUTBOX_PATH} className={styles.link}>
    <Pill {...pill} />
  </Link>
)

/** One tap from the person's PDS. */
export const RenewPill = (pill: Omit<PillProps, 'icon'>) => (
  <button type="button" className={styles.link} onClick={useRenew()}>
    <Pill icon={LogIn} {...pill} />
  </button>
)

function useStatus(): ReactNode {
  const { t } = useTranslation()
  const online = useOnline()
  const renewal = useRenewal()
  const intents = useOutbox()?.intents ?? []
  const count = intents.length
  const stuck = intents.filter(({ problem }) => problem).length
  if (online && renewal === 'overdue')
    return <RenewPill tone="warning">{t(count ? 'sync.signInToSend' : 'renewal.overdue.action')}</RenewPill>
  if (stuck)
    return (
      <OutboxLink tone="danger" icon={CircleAlert}>
        {t('sync.stuck', { count: stuck })}
      </OutboxLink>
    )
  if (!online)
    return (
      <OutboxLink tone="warning" icon={CloudOff}>
        {t('sync.offline', { count })}
      </OutboxLink>
    )
  if (count)
    return (
      <span className={styles.late}>
        <OutboxLink icon={CloudUpload}>{t('sync.waiting', { count })}</OutboxLink>
      </span>
    )
  return renewal && <RenewPill>{t('renewal.due.action')}</RenewPill>
}

/** Says when the app is offline, something is unsent or the sign-in needs renewing, and otherwise nothing. */
export const SyncPill = () => <output>{useStatus()}</output>
