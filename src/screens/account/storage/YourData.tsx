import { useMutation } from '@tanstack/react-query'
import { ArchiveRestore, Download, UserRound } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { useAccount } from '../../../services/session/index.ts'
import { ownersIn } from '../../../store/account/belongings.ts'
import { type Backup, BackupError, MAX_BACKUP_MB, readBackup } from '../../../store/backup/backup-file.ts'
import { hasPrivateData } from '../../../store/backup/export-data.ts'
import { restoreData } from '../../../store/backup/restore-data.ts'
import { device } from '../../../store/device.ts'
import { Actions, Button } from '../../../ui/controls/Button.tsx'
import { FileButton } from '../../../ui/controls/FileButton.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { ErrorNotice, Notice } from '../../../ui/display/Pill.tsx'
import { Card, Section } from '../../../ui/layout/Page.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { toast } from '../../../ui/layout/toast.ts'
import { useAction } from '../../../ui/state/use-action.ts'
import { usePerson } from '../../../widgets/people/index.ts'
import { UnsentInFile } from '../outbox/index.ts'
import { ExportSheet } from './ExportSheet.tsx'
import { UnlockSheet } from './UnlockSheet.tsx'

function SomeoneElses({ did }: { did: string }) {
  const { t } = useTranslation()
  return <Notice tone="neutral" icon={UserRound} title={t('backup.someoneElses', { name: usePerson(did).name })} />
}

function RestoreSheet({ backup, onClose }: { backup: Backup; onClose: () => void }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const account = useAccount()
  const others = ownersIn(backup.tables).filter((did) => did !== account)
  const [unsent, setUnsent] = useState(true)
  const { mutate, isPending } = useAction(
    () => restoreData(device, backup, { unsent, now: Date.now() }),
    () => {
      toast({ message: t('backup.restored') })
      onClose()
    },
  )
  return (
    <Sheet title={t('backup.restore')} onClose={onClose}>
      <p>{t('backup.from', { date: formats.instant(backup.exportedAt, 'dateTime') })}</p>
      {others.map((did) => (
        <SomeoneElses key={did} did={did} />
      ))}
      <UnsentInFile backup={backup} checked={unsent} onChange={setUnsent} />
      <Button tone="primary" disabled={isPending} onClick={() => mutate()}>
        {t('backup.confirm')}
      </Button>
    </Sheet>
  )
}

export function YourData() {
  const { t } = useTranslation()
  const exporting = useAction(() => hasPrivateData(device))
  const {
    mutate: open,
    data: backup,
    variables,
    error,
    isPending,
    reset,
  } = useMutation({
    mutationFn: ({ file, passphrase }: { file: File; passphrase?: string }) => readBackup(file, passphrase),
  })
  const reason = error && (error instanceof BackupError ? error.reason : 'damaged')
  const isLocked = reason === 'needsPassphrase' || reason === 'wrongPassphrase'
  const unlocking = isLocked || (isPending && variables.passphrase !== undefined)
  return (
    <Section title={t('backup.title')}>
      <Card>
        <p className="muted">{t('backup.contents')}</p>
        <Actions>
          <Button icon={Download} onClick={() => exporting.mutate()}>
            {t('backup.export')}
          </Button>
          <FileButton icon={ArchiveRestore} accept=".json,application/json" onFile={(file) => open({ file })}>
            {t('backup.restore')}
          </FileButton>
        </Actions>
        {reason && !isLocked && <ErrorNotice title={t(`backup.error.${reason}`, { limit: MAX_BACKUP_MB })} />}
      </Card>
      {exporting.isSuccess && <ExportSheet isPrivate={exporting.data} onClose={exporting.reset} />}
      {unlocking && variables && (
        <UnlockSheet
          busy={isPending}
          refused={reason === 'wrongPassphrase'}
          onUnlock={(passphrase) => open({ file: variables.file, passphrase })}
          onClose={reset}
        />
      )}
      {backup && <RestoreSheet backup={backup} onClose={reset} />}
    </Section>
  )
}
