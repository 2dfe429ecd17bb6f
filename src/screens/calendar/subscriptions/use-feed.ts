import { useParams } from 'react-router'
import { useAccount } from '../../../services/session/index.ts'
import { useStored } from '../../../services/stored/index.ts'
import { calendarWithItems } from '../../../store/subscription/calendar-with-items.ts'

/** The subscription or mirror that the route names. Null if this device has none such. */
export function useFeed() {
  const { feed: id = '' } = useParams()
  const account = useAccount()
  return useStored(calendarWithItems, account ?? '', id)
}
