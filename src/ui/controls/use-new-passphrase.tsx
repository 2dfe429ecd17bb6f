import { type ReactNode, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { MIN_PASSPHRASE_LENGTH } from '../../domain/attest/crypto/passphrase.ts'
import { TextField } from './Field.tsx'

/** The two fields for choosing a passphrase. `take` gives it, or else shows what is wrong with it. */
export function useNewPassphrase(): { fields: ReactNode; take: () => string | undefined } {
  const { t } = useTranslation()
  const [passphrase, setPassphrase] = useState('')
  const [repeated, setRepeated] = useState('')
  const [tried, setTried] = useState(false)
  const length = MIN_PASSPHRASE_LENGTH
  const flaw = passphrase.length < length ? 'short' : passphrase === repeated ? undefined : 'mismatch'
  const secret = { type: 'password', autoComplete: 'new-password' }
  return {
    fields: (
      <>
        <TextField
          {...secret}
          label={t('key.backup.passphrase')}
          hint={t('key.backup.hint', { length })}
          value={passphrase}
          onChange={setPassphrase}
          error={tried && flaw === 'short' ? t('signing.failure.passphrase-short', { length }) : undefined}
        />
        <TextField
          {...secret}
          label={t('key.backup.repeat')}
          value={repeated}
          onChange={setRepeated}
          error={tried && flaw === 'mismatch' ? t('key.backup.mismatch') : undefined}
        />
      </>
    ),
    take() {
      setTried(true)
      return flaw ? undefined : passphrase
    },
  }
}
