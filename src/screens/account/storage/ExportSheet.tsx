import { Download, TriangleAlert } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { writeInstant } from '../../../lib/time/instants.ts'
import { writeBackup } from '../../../store/backup/backup-file.ts'
import { exportData } from '../../../store/backup/export-data.ts'
import { device } from '../../../store/device.ts'
import { download } from '../../../ui/browser/download.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Switch } from '../../../ui/controls/Choice.tsx'
import { Form } from '../../../ui/controls/Form.tsx'
import { useNewPassphrase } from '../../../ui/controls/use-new-passphrase.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { useAction } from '../../../ui/state/use-action.ts'

async function saveExport(passphrase: string | undefined): Promise<void> {
  const now = Date.now()
  const text = await writeBackup(await exportData(device, now), passphrase)
  download(`muster-${writeInstant(now).slice(0, 10)}.json`, 'application/json', text)
}

export function ExportSheet({ isPrivate, onClose }: { isPrivate: boolean; onClose: () => void }) {
  const { t } = useTranslation()
  const [protect, setProtect] = useState(isPrivate)
  const { fields, take } = useNewPassphrase()
  const { mutate, isPending } = useAction(saveExport, onClose)
  const save = () => {
    const passphrase = protect ? take() : undefined
    if (passphrase || !protect) mutate(passphrase)
  }
  return (
    <Sheet title={t('backup.export')} onClose={onClose}>
      <p>{t(isPrivate ? 'backup.holdsPrivate' : 'backup.holdsNothingPrivate')}</p>
      <Form onSubmit={save}>
        <Switch label={t('backup.protect')} checked={protect} onChange={setProtect} />
        {protect ? fields : isPrivate && <Notice tone="warning" icon={TriangleAlert} title={t('backup.unprotected')} />}
        <Button type="submit" tone="primary" icon={Download} disabled={isPending}>
          {t('backup.download')}
        </Button>
      </Form>
    </Sheet>
  )
}
