import { useAccount } from '../../services/session/index.ts'
import { useStored } from '../../services/stored/index.ts'
import { outboxOf } from '../../store/outbox/outbox.ts'

export const OUTBOX_PATH = '/you/changes'

export function useOutbox() {
  const did = useAccount() ?? ''
  return useStored(outboxOf, did)
}
