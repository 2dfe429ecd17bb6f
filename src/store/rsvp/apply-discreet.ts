import type { DiscreetRsvpView } from '../../atproto/api/vault-api.ts'
import { can } from '../../domain/event/permissions.ts'
import { DISCREET_RSVP } from '../../domain/records/nsids.ts'
import { readInstant } from '../../lib/time/instants.ts'
import type { Store } from '../engine/database.ts'
import { ingest } from '../engine/ingest.ts'
import type { RecordUpdate } from '../engine/next-row.ts'
import { recordsOf } from '../engine/records.ts'
import { answersInForm, hostedEvent } from '../event/event-rows.ts'
import { doubt } from './doubts.ts'

export const updateOfDiscreet = ({ uri, cid, value, seenAt }: DiscreetRsvpView, rev: string): RecordUpdate => ({
  uri,
  rev,
  record: { cid, value },
  seenAt: readInstant(seenAt),
})

/** Applies all of an account's discreet answers, or all the host-only answers to one event. */
export function applyDiscreet(
  store: Store,
  scope: { did: string } | { eventUri: string },
  { rev, rsvps }: { rev: string; rsvps: DiscreetRsvpView[] },
  now: number,
): Promise<void> {
  return store.write(['records'], async () => {
    const accounts = await store.accounts.toCollection().primaryKeys()
    // Signed out while they were on their way.
    const event = 'eventUri' in scope && (await hostedEvent(store, scope.eventUri))
    if (!accounts.some((did) => (event ? can(did, 'manageGuests', event) : 'did' in scope && did === scope.did))) return
    const held = await ('did' in scope
      ? recordsOf(store, scope.did, [DISCREET_RSVP])
      : answersInForm(store, scope.eventUri, DISCREET_RSVP))
    // An anonymous answer by one of this device's accounts is in no host's list.
    const known = held.filter(({ did, deleted }) => !deleted && ('did' in scope || !accounts.includes(did)))
    const listed = new Map(rsvps.map(({ uri, cid }) => [uri, cid]))
    const gone = known.filter((row) => !listed.has(row.uri) && row.rev <= rev)
    await store.records.bulkDelete(gone.map(({ uri }) => uri))
    await ingest(
      store,
      rsvps.map((view) => updateOfDiscreet(view, rev)),
      'pds',
      now,
    )
    if (!('did' in scope)) return
    // An answer that another device gave or withdrew is counted among the unseen ones until they are counted again.
    const had = new Set(known.map(({ uri }) => uri))
    const arrived = await store.records.bulkGet([...listed.keys()].filter((uri) => !had.has(uri)))
    for (const row of [...gone, ...arrived]) await doubt(store, row?.eventUri ?? '')
  })
}
