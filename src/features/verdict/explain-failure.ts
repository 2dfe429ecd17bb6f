import { t } from 'i18next'
import { KeySetupError } from '../../atproto/publish-key.ts'
import { AttestError } from '../../core/attest/errors.ts'
import { MIN_PASSPHRASE_LENGTH } from '../../core/attest/passphrase.ts'
import { CheckInFileError } from '../../core/door/check-ins.ts'

/** Why something to do with signatures could not be done, in words. */
export function explainFailure(error: unknown): string {
  const named = error instanceof AttestError || error instanceof KeySetupError || error instanceof CheckInFileError
  return named
    ? t(`signing.failure.${error.reason}`, { length: MIN_PASSPHRASE_LENGTH })
    : t('common.failed', { cause: String(error) })
}
