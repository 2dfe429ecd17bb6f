import type { SigningKey } from '../../../domain/attest/crypto/keys.ts'
import { signingKeysOf } from '../../../store/badge/signing-keys.ts'
import { device } from '../../../store/device.ts'
import { useLive } from '../../../ui/state/use-live.ts'

export const useKeys = (account: string) => useLive(['keys', account], () => signingKeysOf(device, account))

/** The key with which this device can sign for the account, if it holds the published one. */
export const useSigningKey = (account: string): SigningKey | undefined => useKeys(account)?.current?.key
