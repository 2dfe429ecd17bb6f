import type { TFunction } from 'i18next'
import {
  MAX_MEGABYTES,
  OutsideError,
  type OutsideFailure,
  type OutsideKind,
  readAddress,
} from '../../atproto/api/outside.ts'
import { device } from '../../store/device.ts'

export async function checkedAddress(typed: string): Promise<string> {
  const address = readAddress(typed, (await device.setting('network'))?.allowHttp)
  if (!address) throw new OutsideError('AddressRefused')
  return address
}

export const explainFailure = (reason: OutsideFailure, kind: OutsideKind, t: TFunction): string =>
  reason === 'WrongContent'
    ? t(`outside.${kind}.wrong`)
    : t(`outside.failure.${reason}`, { limit: MAX_MEGABYTES[kind] })
