import { useQuery } from '@tanstack/react-query'
import { isOver } from '../../../domain/event/event.ts'
import { can, roleOf } from '../../../domain/event/permissions.ts'
import { SECOND } from '../../../lib/time/instants.ts'
import { hasDeskBusiness } from '../../../store/admission/desk-state.ts'
import { isWaiting } from '../../../store/admission/own-admission.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { network } from '../../../sync/device-network.ts'

const [EAGER_POLL, BUSY_POLL, QUIET_POLL] = [SECOND, 8 * SECOND, 30 * SECOND]
const MAX_EAGER_POLLS = 10

/** The server answers a new guest within seconds, and a change to their party too. */
function pollOf(shown: EventView, polls: number): number | false {
  const { viewer, event, admission, terms, reply } = shown
  if (isOver(event, Date.now())) return false
  if (can(viewer, 'checkIn', shown)) return BUSY_POLL
  if (!admission || !(isWaiting(admission) || admission.seats <= (reply?.friends ?? 0))) return QUIET_POLL
  const isDue = terms?.entry === 'free' && admission.standing !== 'waitlisted' && admission.standing !== 'full'
  return isDue && polls < MAX_EAGER_POLLS ? EAGER_POLL : BUSY_POLL
}

/** Decisions and replies are in no repository, so the stream does not bring them. A page that is open asks. */
export function useDesk(shown: EventView | null | undefined): void {
  const { uri = '', viewer, answer, reply, terms, delivery, counts } = shown ?? {}
  const role = shown && roleOf(viewer, shown)
  const isUnsent = !!answer?.delivery || !!reply?.delivery || (!!delivery && !shown?.answered)
  useQuery({
    // A new guest's reply should show with them, and a place that is given up should be seen to pass on.
    queryKey: ['desk', uri, viewer, role, terms, answer, reply?.at, isUnsent, Math.min(counts?.going ?? 0, 200)],
    queryFn: async () => {
      await (await import('../../../sync/desk/refresh-desk.ts')).refreshDesk(network, uri)
      return null
    },
    enabled: !!shown && !isUnsent && (hasDeskBusiness(shown) || terms?.capacity !== undefined),
    refetchInterval: ({ state }) => !!shown && pollOf(shown, state.dataUpdateCount + state.errorUpdateCount),
    retry: false,
    staleTime: 0,
    gcTime: 0,
  })
}
