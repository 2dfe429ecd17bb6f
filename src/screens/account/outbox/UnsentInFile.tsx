import { useTranslation } from 'react-i18next'
import type { Backup } from '../../../store/backup/backup-file.ts'
import { type ExportedIntent, restorable } from '../../../store/backup/unsent.ts'
import { device } from '../../../store/device.ts'
import { Switch } from '../../../ui/controls/Choice.tsx'
import { useLive } from '../../../ui/state/use-live.ts'
import { summaryOf } from './describe-intent.ts'
import { groupIntents } from './group-intents.ts'
import styles from './UnsentInFile.module.css'

interface UnsentInFileProps {
  backup: Backup
  checked: boolean
  onChange: (checked: boolean) => void
}

/** Names the changes that were unsent when a file was exported, and asks whether to send those that may still be. */
export function UnsentInFile({ backup, checked, onChange }: UnsentInFileProps) {
  const { t } = useTranslation()
  const intents = (backup.tables.outbox ?? []) as unknown as ExportedIntent[]
  const open = useLive(['restorable', backup.exportedAt], async () =>
    (await restorable(device, intents)).map(({ id }) => id),
  )
  if (!open || !intents.length) return null
  const groups = groupIntents(intents)
  const count = groups.filter(([{ id }]) => open.includes(id)).length
  return (
    <>
      <h3>{t('backup.unsentTitle')}</h3>
      <ul className={styles.changes}>
        {groups.map(([intent, ...related]) => (
          <li key={intent.id}>
            <strong dir="auto">{intent.title || summaryOf(intent, t)}</strong>
            <small className="muted">
              {[intent.title && summaryOf(intent, t), related.length && t('outbox.related', { count: related.length })]
                .filter(Boolean)
                .join(' · ')}
            </small>
            {!open.includes(intent.id) && <small>{t('backup.settled')}</small>}
          </li>
        ))}
      </ul>
      {count > 0 && (
        <>
          <Switch label={t('backup.unsent', { count })} checked={checked} onChange={onChange} />
          <p className="muted">{t('backup.unsentHint')}</p>
        </>
      )}
    </>
  )
}
