import { device } from '../../store/device.ts'
import { pushChoiceOf } from '../../store/push-choices.ts'
import type { PushChoiceRow } from '../../store/rows.ts'
import { useLive } from '../../ui/use-live.ts'

export const usePushChoice = (account: string): PushChoiceRow | undefined =>
  useLive(['push choice', account], () => pushChoiceOf(device, account))
