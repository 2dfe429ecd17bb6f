import { device } from '../../store/device.ts'
import type { PushChoiceRow } from '../../store/push-choices.ts'
import { useLive } from '../../ui/use-live.ts'

export const usePushChoice = (account: string): PushChoiceRow | undefined =>
  useLive(['push choice', account], async () => (await device.pushChoices.get(account)) ?? { account, topics: [] })
