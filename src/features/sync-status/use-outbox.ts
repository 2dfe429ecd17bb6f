import { device } from '../../store/device.ts'
import { intentsOf } from '../../store/outbox.ts'
import { useLive } from '../../ui/use-live.ts'
import { useAccount } from '../session/index.ts'

export const OUTBOX_PATH = '/you/changes'

/** The current account's unsent changes, and whatever holds them all back. */
export function useOutbox() {
  const did = useAccount() ?? ''
  return useLive(['outbox', did], () =>
    device.read(async () => ({ intents: await intentsOf(device, did), account: await device.accounts.get(did) })),
  )
}
