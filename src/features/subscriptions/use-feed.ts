import { useParams } from 'react-router'
import { device } from '../../store/device.ts'
import { feedsOf, itemsOf } from '../../store/feeds.ts'
import { useLive } from '../../ui/use-live.ts'
import { useAccount } from '../session/index.ts'

/** The feed that the route names. Null if this device has no such subscription. */
export function useFeed() {
  const { feed: id = '' } = useParams()
  const account = useAccount()
  return useLive(['feed', id, account], async () => {
    const feed = (await feedsOf(device, account)).find((each) => each.id === id)
    const row = await device.feedEntries.get(id)
    return feed && row ? { feed, items: itemsOf(row) } : null
  })
}
