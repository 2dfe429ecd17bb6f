import { CircleAlert, CloudOff, CloudUpload, LogIn } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { Link } from 'react-router'
import { useOnline } from '../../ui/browser/environment.ts'
import { Pill } from '../../ui/display/Pill.tsx'
import styles from './SyncPill.module.css'
import { OUTBOX_PATH, useOutbox } from './use-outbox.ts'

/** Says when the app is offline or something is unsent, and otherwise nothing. */
export function SyncPill() {
  const { t } = useTranslation()
  const online = useOnline()
  const { intents = [], account } = useOutbox() ?? {}
  const count = intents.length
  const stuck = intents.filter(({ problem }) => problem).length

  let pill = null
  if (stuck) {
    pill = (
      <Pill tone="danger" icon={CircleAlert}>
        {t('sync.stuck', { count: stuck })}
      </Pill>
    )
  } else if (!online) {
    pill = (
      <Pill tone="warning" icon={CloudOff}>
        {t('sync.offline', { count })}
      </Pill>
    )
  } else if (count && account?.signInEnded) {
    pill = (
      <Pill tone="warning" icon={LogIn}>
        {t('sync.signInToSend')}
      </Pill>
    )
  } else if (count) {
    pill = (
      <span className={styles.late}>
        <Pill icon={CloudUpload}>{t('sync.waiting', { count })}</Pill>
      </span>
    )
  }
  return (
    <output>
      {pill && (
        <Link to={OUTBOX_PATH} className={styles.link}>
          {pill}
        </Link>
      )}
    </output>
  )
}
