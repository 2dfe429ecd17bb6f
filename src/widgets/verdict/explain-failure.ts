import { t } from 'i18next'
import { KeySetupError } from '../../atproto/identity/publish-key.ts'
import { CheckInFileError } from '../../domain/admission/check-ins.ts'
import { MIN_PASSPHRASE_LENGTH } from '../../domain/attest/crypto/passphrase.ts'
import { AttestError } from '../../domain/attest/errors.ts'

/** Why something to do with signatures could not be done, in words. */
export function explainFailure(error: unknown): string {
  const named = error instanceof AttestError || error instanceof KeySetupError || error instanceof CheckInFileError
  return named
    ? t(`signing.failure.${error.reason}`, { length: MIN_PASSPHRASE_LENGTH })
    : t('common.failed', { cause: String(error) })
}
