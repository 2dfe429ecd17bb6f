import { useTranslation } from 'react-i18next'
import type { Backup } from '../../store/backup/backup-file.ts'
import { Switch } from '../../ui/Choice.tsx'

interface UnsentInFileProps {
  backup: Backup
  checked: boolean
  onChange: (checked: boolean) => void
}

/** Asks whether to restore the changes that were unsent when a file was exported. */
export function UnsentInFile({ backup, checked, onChange }: UnsentInFileProps) {
  const { t } = useTranslation()
  const count = backup.tables.outbox?.length ?? 0
  if (!count) return null
  return (
    <>
      <Switch label={t('backup.unsent', { count })} checked={checked} onChange={onChange} />
      <p className="muted">{t('backup.unsentHint')}</p>
    </>
  )
}
