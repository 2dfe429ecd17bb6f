import { device } from '../../../store/device.ts'
import type { PushChoiceRow } from '../../../store/engine/rows.ts'
import { pushChoiceOf } from '../../../store/inbox/push-choices.ts'
import { useLive } from '../../../ui/state/use-live.ts'

export const usePushChoice = (account: string): PushChoiceRow | undefined =>
  useLive(['push choice', account], () => pushChoiceOf(device, account))
