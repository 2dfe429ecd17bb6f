import { useQuery } from '@tanstack/react-query'
import { useTranslation } from 'react-i18next'
import type { IssuerClient } from '../../../atproto/api/issuer-api.ts'
import { buyPath, type TicketType } from '../../../domain/tickets/ticket-types.ts'
import { SECOND } from '../../../lib/time/instants.ts'
import { device } from '../../../store/device.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { sellTickets } from '../../../store/event/host-changes.ts'
import { useAction } from '../../../ui/state/use-action.ts'
import { useIssuer } from '../../../widgets/issuer/index.ts'
import { statusLabels } from '../../event/page/index.ts'
import { ADMIN_DATA } from '../ledger/index.ts'

const [AWAITING_SELLER, QUIET] = [3 * SECOND, 60 * SECOND]

export const useBoxOffice = (client: IssuerClient) =>
  useQuery({
    queryKey: [ADMIN_DATA, client.eventUri, 'box office'],
    queryFn: () => client.admin('getBoxOffice', {}),
    refetchInterval: ({ state: { data } }) =>
      [data?.stripe, data?.tito].some((webhook) => webhook && !webhook.heardAt) ? AWAITING_SELLER : QUIET,
  })

/** Changes what the event sells. It is part of the event's record, so it works with no signal. */
export function useSelling({ uri: eventUri, host: account }: EventView, onDone?: () => void) {
  const { t } = useTranslation()
  const issuer = useIssuer()?.did ?? ''
  const about = { account, eventUri, issuer, labels: statusLabels(t), buyUrl: location.origin + buyPath(eventUri) }
  return useAction(
    (revise: (types: TicketType[]) => TicketType[]) => sellTickets(device, { ...about, revise }, Date.now()),
    onDone,
  )
}
