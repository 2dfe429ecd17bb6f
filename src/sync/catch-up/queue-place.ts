import { getQueuePlace } from '../../atproto/api/guests-api.ts'
import { can } from '../../domain/event/permissions.ts'
import { discretionOf } from '../../domain/rsvp/discreet.ts'
import { writeInstant } from '../../lib/time/instants.ts'
import { currentAccount } from '../../store/account/access.ts'
import { answersBy } from '../../store/event/event-rows.ts'
import { viewEvent } from '../../store/event/views.ts'
import { prevailingRows, type RsvpRow } from '../../store/outbox/overlay.ts'
import { decisionIn, isDiscreet } from '../../store/rsvp/discreet.ts'
import type { Network } from '../network.ts'

/** The index names no host-only guest, so theirs is asked for by its time. An anonymous guest has no place. */
function whoAsks(answer: RsvpRow | undefined): { did?: string; seenAt?: string } {
  if (answer?.status !== 'going') return {}
  if (!isDiscreet(answer)) return { did: answer.did }
  return discretionOf(answer.value) === 'host' && answer.seenAt ? { seenAt: writeInstant(answer.seenAt) } : {}
}

/** For an event on terms whose list is too long for a guest's device: asks the index where the person stands. */
export async function refreshQueuePlace({ store, index }: Network, eventUri: string): Promise<void> {
  const account = await currentAccount(store)
  const shown = await viewEvent(store, eventUri, account)
  if (!shown?.queue?.fromIndex || shown.event.sealed || can(account, 'manageGuests', shown)) return
  const [answer] = prevailingRows(await answersBy(store, eventUri, account))
  const { placesLeft, standing, position } = await getQueuePlace(index, { eventUri, ...whoAsks(answer) })
  const place =
    decisionIn(answer) === 'declined' ? { standing: 'declined' as const } : standing && { standing, position }
  const own = answer && place && { ...place, answerCid: answer.cid }
  await store.write(['guestLists'], () => store.guestLists.update(eventUri, { queue: { placesLeft, own } }))
}
