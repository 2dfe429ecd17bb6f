import { useParams } from 'react-router'
import { useAccount } from '../../../services/session/index.ts'
import { useStored } from '../../../services/stored/index.ts'
import { feedWithItems } from '../../../store/subscription/feeds.ts'

/** The feed that the route names. Null if this device has no such subscription. */
export function useFeed() {
  const { feed: id = '' } = useParams()
  const account = useAccount()
  return useStored(feedWithItems, account ?? '', id)
}
