import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { Button } from '../../../ui/controls/Button.tsx'
import { TextField } from '../../../ui/controls/Field.tsx'
import { Form } from '../../../ui/controls/Form.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'

interface UnlockSheetProps {
  busy: boolean
  /** The last passphrase did not open the file. */
  refused: boolean
  onUnlock: (passphrase: string) => void
  onClose: () => void
}

/** Asks for the passphrase of a protected export. */
export function UnlockSheet({ busy, refused, onUnlock, onClose }: UnlockSheetProps) {
  const { t } = useTranslation()
  const [passphrase, setPassphrase] = useState('')
  return (
    <Sheet title={t('backup.restore')} onClose={onClose}>
      <p>{t('backup.locked')}</p>
      <Form onSubmit={() => onUnlock(passphrase)}>
        <TextField
          type="password"
          autoComplete="current-password"
          label={t('key.backup.passphrase')}
          value={passphrase}
          onChange={setPassphrase}
          error={refused ? t('backup.error.wrongPassphrase') : undefined}
        />
        <Button type="submit" tone="primary" disabled={busy}>
          {t('backup.unlock')}
        </Button>
      </Form>
    </Sheet>
  )
}
