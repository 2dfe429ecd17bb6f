import { useAccount } from '../../services/session/index.ts'
import { device } from '../../store/device.ts'
import { outboxOf } from '../../store/outbox/outbox.ts'
import { useLive } from '../../ui/state/use-live.ts'

export const OUTBOX_PATH = '/you/changes'

export function useOutbox() {
  const did = useAccount() ?? ''
  return useLive(['outbox', did], () => outboxOf(device, did))
}
