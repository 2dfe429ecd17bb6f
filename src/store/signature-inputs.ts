import { EVENT_FORMS, isEventForm, RSVP_FORMS } from '../core/declarations/registry.ts'
import { BADGE_AWARD, PROOF } from '../core/records/nsids.ts'
import { sealedUri } from '../core/records/uris.ts'
import { involvedEventUris } from './calendar.ts'
import { circleOf, hides } from './circle.ts'
import type { Store } from './database.ts'
import { rsvpRows } from './overlay.ts'
import { recordsOf } from './records.ts'
import type { RecordRow } from './rows.ts'

/** How the account stands to those who have addressed proofs to it, which decides whether they are checked. */
async function acquaintances(store: Store, account: string, proofs: RecordRow[]): Promise<string[]> {
  const circle = await circleOf(store, account)
  const signers = [...new Set(proofs.map(({ did }) => did))]
  return [
    ...signers.map((did) => `${did} ${circle.follows.has(did)} ${hides(circle, did)}`),
    ...(await involvedEventUris(store, account)),
  ]
}

/**
 * The versions of all that decides an account's offers, pass and guests. Empty if it has nothing to do with
 * signatures; when it changes, they need looking at again.
 */
export async function signatureInputs(store: Store, account: string): Promise<string[]> {
  const own = await recordsOf(store, account, [...EVENT_FORMS, ...RSVP_FORMS, BADGE_AWARD, PROOF])
  const answered = await store.records.bulkGet(
    rsvpRows(own).flatMap(({ eventUri }) => (eventUri ? [eventUri, sealedUri(eventUri)] : [])),
  )
  const hostedOnTerms = own.filter(({ collection, value }) => isEventForm(collection) && value?.admission)
  const hostedUris = hostedOnTerms.flatMap(({ eventUri }) => eventUri ?? [])
  const proofs = await store.records.where({ recipient: account }).toArray()
  const rows = [
    ...own.filter(({ collection, value }) => collection === PROOF || value?.signatures || value?.standing),
    ...proofs,
    ...answered.filter(
      (row) => row?.value?.admission ?? row?.value?.confirmedGuests ?? (proofs.length && row?.value?.issuers),
    ),
    ...(await store.records.where('eventUri').anyOf(hostedUris).toArray()),
  ]
  const offers = await store.offers.where({ recipient: account }).primaryKeys()
  const lists = await store.guestLists.bulkGet(hostedUris)
  return [
    ...rows.map((row) => `${row?.uri} ${row?.deleted ?? row?.unopened ?? row?.cid}`),
    ...offers.map(String),
    ...(proofs.length ? await acquaintances(store, account, proofs) : []),
    ...lists.map((list) => String(list?.refreshedAt)),
  ]
}
