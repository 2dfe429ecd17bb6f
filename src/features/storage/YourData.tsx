import { useMutation } from '@tanstack/react-query'
import { ArchiveRestore, CircleAlert, Download } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { writeInstant } from '../../core/time/instants.ts'
import { type Backup, BackupError, MAX_BACKUP_MB, readBackup, writeBackup } from '../../store/backup/backup-file.ts'
import { exportData } from '../../store/backup/export-data.ts'
import { restoreData } from '../../store/backup/restore-data.ts'
import { device } from '../../store/device.ts'
import { Actions, Button } from '../../ui/Button.tsx'
import { download } from '../../ui/download.ts'
import { FileButton } from '../../ui/FileButton.tsx'
import { useFormats } from '../../ui/formats.ts'
import { Card, Section } from '../../ui/Page.tsx'
import { Notice } from '../../ui/Pill.tsx'
import { Sheet } from '../../ui/Sheet.tsx'
import { reportFailure, toast } from '../../ui/toast.ts'
import { UnsentInFile } from '../outbox/index.ts'

async function saveExport(): Promise<void> {
  const now = Date.now()
  download(
    `muster-${writeInstant(now).slice(0, 10)}.json`,
    'application/json',
    await writeBackup(await exportData(device, now)),
  )
}

function RestoreSheet({ backup, onClose }: { backup: Backup; onClose: () => void }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const [unsent, setUnsent] = useState(true)
  const { mutate, isPending } = useMutation({
    mutationFn: () => restoreData(device, backup, { unsent, now: Date.now() }),
    onSuccess: () => {
      toast({ message: t('backup.restored') })
      onClose()
    },
    onError: reportFailure,
    networkMode: 'always',
  })
  return (
    <Sheet title={t('backup.restore')} onClose={onClose}>
      <p>{t('backup.from', { date: formats.instant(backup.exportedAt, 'dateTime') })}</p>
      <UnsentInFile backup={backup} checked={unsent} onChange={setUnsent} />
      <Button tone="primary" disabled={isPending} onClick={() => mutate()}>
        {t('backup.confirm')}
      </Button>
    </Sheet>
  )
}

export function YourData() {
  const { t } = useTranslation()
  const { mutate: open, data: backup, error, reset } = useMutation({ mutationFn: readBackup, networkMode: 'always' })
  const reason = error instanceof BackupError ? error.reason : 'damaged'
  return (
    <Section title={t('backup.title')}>
      <Card>
        <p className="muted">{t('backup.explained')}</p>
        <Actions>
          <Button icon={Download} onClick={() => void saveExport().catch(reportFailure)}>
            {t('backup.export')}
          </Button>
          <FileButton icon={ArchiveRestore} accept=".json,application/json" onFile={(file) => open(file)}>
            {t('backup.restore')}
          </FileButton>
        </Actions>
        {error && (
          <Notice
            tone="danger"
            role="alert"
            icon={CircleAlert}
            title={t(`backup.error.${reason}`, { limit: MAX_BACKUP_MB })}
          />
        )}
      </Card>
      {backup && <RestoreSheet backup={backup} onClose={reset} />}
    </Section>
  )
}
