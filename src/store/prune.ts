import { PASS_KEY } from '../core/attest/collections.ts'
import { SEALED_EVENT } from '../core/records/collections.ts'
import { blobCid, uploadedBy } from '../core/records/pictures.ts'
import { addressOf } from '../core/records/uris.ts'
import { DAY } from '../core/time/instants.ts'
import { involvedEventUris } from './calendar.ts'
import { collectedUris } from './collected.ts'
import type { Store } from './database.ts'
import { rsvpRows } from './overlay.ts'

export interface Allowance {
  /** Events outside every calendar whose record and guests are kept. */
  openedEvents: number
  /** Records that the stream brought for other events, deletions included. */
  otherRecords: number
  /** How long a chosen picture outlives its use, so that discarding a change can be undone. */
  pictureAge: number
}

const MAX_EVIDENCE = 3000

const USUAL: Allowance = { openedEvents: 200, otherRecords: 2000, pictureAge: DAY }
export const NOTHING_SPARE: Allowance = { openedEvents: 0, otherRecords: 0, pictureAge: 0 }

/** Drops copies beyond the allowance. Unsent work, drafts and the accounts' own calendars are never touched. */
export function prune(store: Store, now: number, allowance: Allowance = USUAL): Promise<void> {
  return store.write(async () => {
    const accounts = await store.accounts.toCollection().primaryKeys()
    const inCalendars = await Promise.all(['', ...accounts].map((did) => involvedEventUris(store, did)))
    const involved = new Set([
      ...inCalendars.flat(),
      ...(await Promise.all(accounts.map((did) => collectedUris(store, did)))).flat(),
      ...(await store.areas.toArray()).flatMap(({ eventUris }) => eventUris),
    ])
    const followed = new Set((await store.graphs.toArray()).flatMap(({ follows }) => follows))
    const opened = (await store.guestLists.orderBy('refreshedAt').reverse().primaryKeys()).filter(
      (uri) => !involved.has(uri),
    )
    await store.guestLists.bulkDelete(opened.slice(allowance.openedEvents))

    const kept = new Set([...involved, ...opened.slice(0, allowance.openedEvents)])
    const rows = await store.records.toArray()
    const own = rows.filter(({ did }) => accounts.includes(did))
    const guests = new Set(
      rows.filter(({ eventUri = '' }) => accounts.includes(addressOf(eventUri).repo)).map(({ did }) => did),
    )
    const others = rows
      .filter(
        ({ uri, did, eventUri = uri, recipient = '' }) =>
          !accounts.includes(did) && !kept.has(eventUri) && !accounts.includes(recipient),
      )
      .filter(({ did, collection }) => collection !== PASS_KEY || !guests.has(did))
      // The answers of people whom someone here follows go last.
      .toSorted((a, b) => Number(followed.has(b.did)) - Number(followed.has(a.did)) || b.storedAt - a.storedAt)
    await store.records.bulkDelete(others.slice(allowance.otherRecords).map(({ uri }) => uri))

    await store.evidence.orderBy('asOf').reverse().offset(MAX_EVIDENCE).delete()

    const intents = await store.outbox.toArray()
    const pinned = new Set([
      ...(await store.saved.toArray()).map(({ cid }) => cid),
      ...rsvpRows(own).map(({ subjectCid }) => subjectCid),
      ...intents.map((intent) => (intent.kind === 'answer' ? intent.subject?.cid : undefined)),
    ])
    const answered = new Set(
      (await store.versions.bulkGet([...pinned].filter((cid) => cid !== undefined))).map(
        (version) => version?.eventUri,
      ),
    )
    await store.versions
      .filter(({ cid, eventUri, acknowledged }) => !pinned.has(cid) && !(acknowledged && answered.has(eventUri)))
      .delete()

    const inUse = new Set([
      ...(await store.records.where({ collection: SEALED_EVENT }).toArray()).map(
        ({ picture, deleted }) => !deleted && picture?.cid,
      ),
      ...intents.map((intent) =>
        intent.kind === 'save' || intent.kind === 'record' ? uploadedBy(intent.value) : undefined,
      ),
      ...(await store.drafts.toArray()).map(({ after }) => blobCid(after.cover?.content)),
    ])
    await store.pictures
      .filter(({ cid, storedAt }) => !inUse.has(cid) && storedAt <= now - allowance.pictureAge)
      .delete()
  })
}
