import { useParams } from 'react-router'
import { useAccount } from '../../../services/session/index.ts'
import { device } from '../../../store/device.ts'
import { feedWithItems } from '../../../store/subscription/feeds.ts'
import { useLive } from '../../../ui/state/use-live.ts'

/** The feed that the route names. Null if this device has no such subscription. */
export function useFeed() {
  const { feed: id = '' } = useParams()
  const account = useAccount()
  return useLive(['feed', id, account], async () => (await feedWithItems(device, account ?? '', id)) ?? null)
}
