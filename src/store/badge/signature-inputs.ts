import { can, readCoHosts } from '../../domain/event/permissions.ts'
import { BADGE_AWARD, DECISION, PROOF } from '../../domain/records/nsids.ts'
import { EVENT_FORMS, isEventForm, RSVP_FORMS } from '../../domain/records/registry.ts'
import { sealedUri } from '../../domain/records/uris.ts'
import type { Store } from '../engine/database.ts'
import { recordsOf } from '../engine/records.ts'
import type { RecordRow } from '../engine/rows.ts'
import { involvedEventUris } from '../event/calendar.ts'
import { digestOfGuests } from '../guests/stored-guests.ts'
import { rsvpRows } from '../outbox/overlay.ts'
import { socialGraphOf, hides } from '../people/social-graph.ts'

/** How the account stands to those who have addressed proofs to it, which decides whether they are checked. */
async function acquaintances(store: Store, account: string, proofs: RecordRow[]): Promise<string[]> {
  const graph = await socialGraphOf(store, account)
  const signers = [...new Set(proofs.map(({ did }) => did))]
  return [
    ...signers.map((did) => `${did} ${graph.follows.has(did)} ${hides(graph, did)}`),
    ...(await involvedEventUris(store, account)),
  ]
}

/**
 * The versions of all that decides an account's offers, pass, key and guests. Empty if it has nothing to do with
 * signatures; when it changes, they need looking at again.
 */
export async function signatureInputs(store: Store, account: string): Promise<string[]> {
  const own = await recordsOf(store, account, [...EVENT_FORMS, ...RSVP_FORMS, BADGE_AWARD, PROOF, DECISION])
  const answered = await store.records.bulkGet(
    rsvpRows(own).flatMap(({ eventUri }) => (eventUri ? [eventUri, sealedUri(eventUri)] : [])),
  )
  const hasDesk = (row: RecordRow | undefined) =>
    row?.value?.admission ?? row?.value?.issuers ?? row?.value?.hosts ?? row?.value?.confirmedGuests
  const hosted = [...own.filter(({ collection }) => isEventForm(collection)), ...answered]
    .filter(hasDesk)
    .filter((row) => can(account, 'checkIn', { uri: row?.uri ?? '', hosts: readCoHosts(row?.value) }))
  const hostedUris = hosted.flatMap((row) => row?.eventUri ?? [])
  const atDesks = new Set(answered.filter(hasDesk).map((row) => row?.eventUri))
  const proofs = await store.records.where({ recipient: account }).toArray()
  const rows = [
    ...own.filter(
      ({ collection, value, eventUri }) =>
        collection === PROOF || value?.signatures || value?.visibility === 'host' || atDesks.has(eventUri),
    ),
    ...proofs,
    ...answered.filter(hasDesk),
    ...hosted,
  ]
  const offers = await store.offers.where({ recipient: account }).toArray()
  const hostKey = await store.signingKeys.get([account, 'signing'])
  const lists = await store.guestLists.bulkGet(hostedUris)
  const guests = await Promise.all(hostedUris.map((uri) => digestOfGuests(store, { uri, viewer: account })))
  return [
    ...guests,
    ...rows.map((row) => `${row?.uri} ${row?.deleted ?? row?.unopened ?? row?.cid}`),
    ...offers.map(({ subjectUri, offer }) => `${subjectUri} ${JSON.stringify(offer.record.signatures)}`),
    ...(hostKey ? [hostKey.key.did] : []),
    ...(proofs.length ? await acquaintances(store, account, proofs) : []),
    ...lists.map((list) => `${list?.refreshedAt} ${list?.complete}`),
  ]
}
