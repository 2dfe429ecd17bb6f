import { useParams } from 'react-router'
import { device } from '../../store/device.ts'
import { feedWithItems } from '../../store/feeds.ts'
import { useLive } from '../../ui/use-live.ts'
import { useAccount } from '../session/index.ts'

/** The feed that the route names. Null if this device has no such subscription. */
export function useFeed() {
  const { feed: id = '' } = useParams()
  const account = useAccount()
  return useLive(['feed', id, account], async () => (await feedWithItems(device, account ?? '', id)) ?? null)
}
