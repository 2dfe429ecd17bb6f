import type { SigningKey } from '../../../domain/attest/crypto/keys.ts'
import { useStored } from '../../../services/stored/index.ts'
import { signingKeysOf } from '../../../store/badge/signing-keys.ts'

/** The key with which this device can sign for the account, if it holds the published one. */
export const useSigningKey = (account: string): SigningKey | undefined =>
  useStored(signingKeysOf, account)?.current?.key
