import { can } from '../../domain/event/permissions.ts'
import { DISCREET_RSVP } from '../../domain/records/nsids.ts'
import { countFailures } from '../../lib/error-log.ts'
import { answersBy, answersInForm, hostedEvent } from '../../store/event/event-rows.ts'
import { rsvpRows } from '../../store/outbox/overlay.ts'
import type { Network } from '../network.ts'

/** Fetches the discreet answers that the current account may see. False if it should have seen some and could not. */
export async function fetchVisibleDiscreet(network: Network, eventUri: string, reported: boolean): Promise<boolean> {
  const { store } = network
  const account = await store.setting('account')
  if (!account) return true
  const held = (await answersInForm(store, eventUri, DISCREET_RSVP)).filter(({ deleted }) => !deleted)
  const own = await answersBy(store, eventUri, account)
  // A public answer of theirs that has gone may have been made discreet on another device.
  const mayHaveOwn = held.some(({ did }) => did === account) || (reported && own.length > 0 && !rsvpRows(own).length)
  const mayHaveGuests =
    can(account, 'manageGuests', await hostedEvent(store, eventUri)) && (reported || held.length > 0)
  if (!mayHaveOwn && !mayHaveGuests) return true
  const { fetchDiscreet } = await import('../session/vault.ts')
  const failures = await countFailures('fetch the discreet answers', [
    mayHaveOwn && fetchDiscreet(network, account),
    mayHaveGuests && fetchDiscreet(network, account, eventUri),
  ])
  return !failures
}
