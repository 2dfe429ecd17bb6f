import { device } from '../../store/device.ts'
import { outboxOf } from '../../store/outbox.ts'
import { useLive } from '../../ui/use-live.ts'
import { useAccount } from '../session/index.ts'

export const OUTBOX_PATH = '/you/changes'

export function useOutbox() {
  const did = useAccount() ?? ''
  return useLive(['outbox', did], () => outboxOf(device, did))
}
