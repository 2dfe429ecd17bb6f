import { BADGE_AWARD, PROOF } from '../core/attest/collections.ts'
import { ANSWER_COPIES, EVENT_COPIES, isEventCopy } from '../core/records/collections.ts'
import { sealedUri } from '../core/records/uris.ts'
import { recordsOf } from './confirmed.ts'
import type { Store } from './database.ts'
import { rsvpRows } from './overlay.ts'

/**
 * The versions of all that decides an account's offers, pass and guests. Empty if it has nothing to do with
 * signatures; when it changes, they need looking at again.
 */
export async function signatureInputs(store: Store, account: string): Promise<string[]> {
  const own = await recordsOf(store, account, [...EVENT_COPIES, ...ANSWER_COPIES, BADGE_AWARD, PROOF])
  const answered = await store.records.bulkGet(
    rsvpRows(own).flatMap(({ eventUri }) => (eventUri ? [eventUri, sealedUri(eventUri)] : [])),
  )
  const hostedOnTerms = own.filter(({ collection, value }) => isEventCopy(collection) && value?.admission)
  const hostedUris = hostedOnTerms.flatMap(({ eventUri }) => eventUri ?? [])
  const rows = [
    ...own.filter(({ collection, value }) => collection === PROOF || value?.signatures || value?.standing),
    ...(await store.records.where({ recipient: account }).toArray()),
    ...answered.filter((row) => row?.value?.admission ?? row?.value?.confirmedGuests),
    ...(await store.records.where('eventUri').anyOf(hostedUris).toArray()),
  ]
  const offers = await store.offers.where({ recipient: account }).primaryKeys()
  const lists = await store.guestLists.bulkGet(hostedUris)
  return [
    ...rows.map((row) => `${row?.uri} ${row?.deleted ?? row?.unopened ?? row?.cid}`),
    ...offers.map(String),
    ...lists.map((list) => String(list?.refreshedAt)),
  ]
}
