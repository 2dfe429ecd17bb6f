// Which of the device's copies something depends on. Pruning, exporting and signing out all go by this.
import { blobCid, uploadedBy } from '../../domain/records/pictures.ts'
import { heldBy } from '../account/access.ts'
import { collectedUris } from '../collection/collected.ts'
import type { Store } from '../engine/database.ts'
import type { Intent } from '../engine/intents.ts'
import { sealedPicturesOf } from '../engine/records.ts'
import type { DraftRow, RecordRow, SavedRow, VersionRow } from '../engine/rows.ts'
import { involvedEventUris } from '../event/calendar.ts'
import { rsvpRows } from '../outbox/overlay.ts'

/** The events of an account's calendar, collections and saved areas, and the collections that it follows. */
export const urisKeptFor = async (store: Store, account: string): Promise<string[]> => [
  ...(await involvedEventUris(store, account)),
  ...(await collectedUris(store, account)),
  ...heldBy(account, await store.areas.toArray()).flatMap(({ eventUris }) => eventUris),
]

/** Those that a bookmark or an answer pins, and those of the same events that the person has acknowledged. */
export function versionsInUse(
  versions: VersionRow[],
  saved: SavedRow[],
  ownRows: RecordRow[],
  intents: Intent[],
): VersionRow[] {
  const pinned = new Set([
    ...saved.map(({ cid }) => cid),
    ...rsvpRows(ownRows).map(({ subjectCid }) => subjectCid),
    ...intents.map((intent) => (intent.kind === 'answer' ? intent.subject?.cid : undefined)),
  ])
  const answered = new Set(versions.filter(({ cid }) => pinned.has(cid)).map(({ eventUri }) => eventUri))
  return versions.filter(
    ({ cid, eventUri, acknowledged }) => pinned.has(cid) || (acknowledged && answered.has(eventUri)),
  )
}

/** The CIDs of the pictures that only the device has in the clear. */
export const picturesInUse = (rows: RecordRow[], intents: Intent[], drafts: DraftRow[]): Set<string> =>
  new Set(
    [
      ...rows.flatMap((row) => (row.deleted ? [] : sealedPicturesOf(row).map(({ cid }) => cid))),
      ...intents.flatMap((intent) =>
        intent.kind === 'save' || intent.kind === 'record' ? uploadedBy(intent.value) : [],
      ),
      ...drafts.map(({ after }) => blobCid(after.cover?.content)),
    ].filter((cid) => cid !== undefined),
  )
