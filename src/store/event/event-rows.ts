// The few rows that most work on an event needs. Its others, one or two for each guest, can be tens of thousands.
import { readCoHosts } from '../../domain/event/permissions.ts'
import { DECISION, REPLY } from '../../domain/records/nsids.ts'
import { isRsvpForm, RSVP_FORMS } from '../../domain/records/registry.ts'
import { legacyEventUri, sealedUri } from '../../domain/records/uris.ts'
import type { Store } from '../engine/database.ts'
import { recordsOf } from '../engine/records.ts'
import type { RecordRow } from '../engine/rows.ts'
import { eventRow } from '../outbox/overlay.ts'

const FEW = 50

/** The event's own record, in each collection in which the device has seen it. */
export const copiesOfEvent = async (store: Store, eventUri: string): Promise<RecordRow[]> =>
  (await store.records.bulkGet([eventUri, legacyEventUri(eventUri), sealedUri(eventUri)])).filter(
    (row) => row !== undefined,
  )

/** An event with its co-hosts, by its confirmed record. */
export const hostedEvent = async (store: Store, uri: string) => ({
  uri,
  hosts: readCoHosts(eventRow(await copiesOfEvent(store, uri))?.value),
})

const GUEST_FORMS = [...RSVP_FORMS, DECISION, REPLY]

/** One person's RSVPs to an event, in any form and the deleted ones too, their reply and the decisions on them. */
export async function rowsOfGuest(store: Store, eventUri: string, did: string): Promise<RecordRow[]> {
  const found = await store.records.where('[eventUri+did]').equals([eventUri, did]).limit(FEW).toArray()
  // Among a host's rows are all their proofs, and then it is less work to go through their answers to any event.
  const rows = found.length < FEW ? found : await recordsOf(store, did, GUEST_FORMS)
  return rows.filter((row) => row.eventUri === eventUri && GUEST_FORMS.includes(row.collection))
}

export const answersBy = async (store: Store, eventUri: string, did: string): Promise<RecordRow[]> =>
  (await rowsOfGuest(store, eventUri, did)).filter(({ collection }) => isRsvpForm(collection))

export const copiesAndAnswersBy = async (store: Store, eventUri: string, did: string): Promise<RecordRow[]> =>
  (await Promise.all([copiesOfEvent(store, eventUri), answersBy(store, eventUri, did)])).flat()

/** An event's answers in a form that few have, found without reading the rest. */
export async function answersInForm(store: Store, eventUri: string, collection: string): Promise<RecordRow[]> {
  return (await store.records.where({ collection }).toArray()).filter((row) => row.eventUri === eventUri)
}
