import { Download, Upload } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { backUpKey, restoreKey } from '../../../domain/attest/crypto/key-backup.ts'
import { saveBackedUpKey } from '../../../store/badge/signing-keys.ts'
import { device } from '../../../store/device.ts'
import type { KeyRow } from '../../../store/engine/signature-rows.ts'
import { download } from '../../../ui/browser/download.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { TextField } from '../../../ui/controls/Field.tsx'
import { FileButton } from '../../../ui/controls/FileButton.tsx'
import { Form } from '../../../ui/controls/Form.tsx'
import { useNewPassphrase } from '../../../ui/controls/use-new-passphrase.tsx'
import { Card } from '../../../ui/layout/Page.tsx'
import { useAction } from '../../../ui/state/use-action.ts'
import { useAttempt } from '../../../ui/state/use-attempt.ts'
import { explainFailure } from '../../../widgets/verdict/index.ts'

/** A backup is a few hundred bytes; anything much larger is some other file. */
const MAX_BACKUP_BYTES = 10_000

export function BackUp({ row }: { row: KeyRow }) {
  const { t } = useTranslation()
  const { fields, take } = useNewPassphrase()
  const { mutate, isPending } = useAction(async () => {
    const passphrase = take()
    if (!passphrase) return
    download(`${t('key.backup.file')}.json`, 'application/json', await backUpKey(row, passphrase))
    await saveBackedUpKey(device, row)
  })
  return (
    <Card>
      <h2>{t('key.backup.title')}</h2>
      <p className="muted">{t(row.backedUp ? 'key.backup.done' : 'key.backup.text')}</p>
      <Form onSubmit={mutate}>
        {fields}
        <Button type="submit" tone={row.backedUp ? 'plain' : 'primary'} icon={Download} disabled={isPending}>
          {t('key.backup.action')}
        </Button>
      </Form>
    </Card>
  )
}

export function Restore({ account, published }: { account: string; published: string }) {
  const { t } = useTranslation()
  const [file, setFile] = useState<File>()
  const [passphrase, setPassphrase] = useState('')
  const {
    mutate,
    data: wrongKey,
    error,
    isPending,
  } = useAttempt({
    mutationFn: async () => {
      const { key } = await restoreKey((await file?.slice(0, MAX_BACKUP_BYTES).text()) ?? '', passphrase)
      if (key.did === published) await saveBackedUpKey(device, { account, purpose: 'signing', key })
      return key.did !== published
    },
  })
  return (
    <Card>
      <h2>{t('key.restore.title')}</h2>
      <Form onSubmit={mutate}>
        <FileButton icon={Upload} accept=".json,application/json" onFile={setFile}>
          {file?.name ?? t('key.restore.choose')}
        </FileButton>
        <TextField
          type="password"
          autoComplete="current-password"
          label={t('key.backup.passphrase')}
          value={passphrase}
          onChange={setPassphrase}
          error={error ? explainFailure(error) : wrongKey ? t('key.restore.wrongKey') : undefined}
        />
        <Button type="submit" tone="primary" disabled={!file || isPending}>
          {t('key.restore.action')}
        </Button>
      </Form>
    </Card>
  )
}
