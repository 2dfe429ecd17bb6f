import { PROOF, SIGNED_COLLECTIONS } from '../core/attest/collections.ts'
import { compact, type JsonObject, textOf } from '../core/json.ts'
import {
  CALENDAR_COLLECTIONS,
  GROUPING_COLLECTIONS,
  isEventCopy,
  isSealedCollection,
  SEALED_ANSWER,
  SEALED_COLLECTIONS,
} from '../core/records/collections.ts'
import { readEvent } from '../core/records/event.ts'
import type { ReferencedPlaces } from '../core/records/place.ts'
import { readRsvp } from '../core/records/rsvp.ts'
import { addressOf, canonicalEventUri } from '../core/records/uris.ts'
import { unsealed } from '../core/sealed/seal.ts'
import type { Store } from './database.ts'
import { doubtAfterAnswers } from './doubts.ts'
import { exists } from './overlay.ts'
import type { Opened, RecordRow, VersionRow } from './rows.ts'

/** What the network says of one record at one revision of its repository. */
export interface Sighting {
  uri: string
  rev: string
  /** Absent if the record is gone. */
  record?: { cid: string; value: JsonObject }
  /** What a sealed record holds, if this device has just written it. */
  opened?: Opened
  places?: ReferencedPlaces
  streamedAt?: number
  /** The index's word on when an RSVP arrived, which beats the device's own. */
  seenAt?: number
}

/** A PDS is asked for its revision and then for the record, so its word beats another's at the same revision. */
export type Source = 'pds' | 'relayed'

function eventUriOf(uri: string, value: JsonObject | undefined): string | undefined {
  if (isEventCopy(addressOf(uri).collection)) return canonicalEventUri(uri)
  const subject = readRsvp(addressOf(uri).collection === PROOF ? value?.record : value)?.subjectUri
  return subject && canonicalEventUri(subject)
}

function contentsAfter(known: RecordRow | undefined, { uri, record, opened }: Sighting): Partial<RecordRow> {
  const { cid, value, picture, openedWith, unopened, envelope } = known ?? {}
  if (record && !isSealedCollection(addressOf(uri).collection)) {
    // Otherwise a public record could pass itself off as a private one.
    return record.value.$seal ? { ...record, value: unsealed(record.value) } : record
  }
  if (record && opened) return { cid: record.cid, ...opened }
  if (!record || record.cid === cid) return { cid, value, picture, openedWith, unopened, envelope }
  return { cid: record.cid, value, picture, openedWith, unopened: 'new', envelope: record.value }
}

/** The row once the device's keys have been tried. A locked event keeps its last readable version; an answer does not. */
export function afterOpening(row: RecordRow, opened: Opened | undefined): RecordRow {
  if (!opened)
    return compact({ ...row, unopened: 'locked', ...(row.collection === SEALED_ANSWER && { value: undefined }) })
  const status = readRsvp(opened.value)?.status
  const stands = status === readRsvp(row.value)?.status
  return compact({
    ...row,
    picture: undefined,
    ...opened,
    unopened: undefined,
    envelope: undefined,
    eventUri: eventUriOf(row.uri, opened.value),
    seenAt: status && ((stands ? row.seenAt : undefined) ?? row.streamedAt ?? row.storedAt),
  })
}

function nextRow(known: RecordRow | undefined, seen: Sighting, source: Source, now: number): RecordRow | undefined {
  const { uri, rev, record } = seen
  if (known && (source === 'pds' ? rev < known.rev : rev <= known.rev)) {
    const { places = known.places, seenAt = known.seenAt } = seen
    const addsToIt = known.cid === record?.cid && ((places && !known.places) || seenAt !== known.seenAt)
    return addsToIt ? compact({ ...known, places, seenAt }) : undefined
  }
  const { repo: did, collection } = addressOf(uri)
  const contents = contentsAfter(known, seen)
  const { value } = contents
  const status = readRsvp(value)?.status
  const answerStands = !known?.deleted && status === readRsvp(known?.value)?.status
  return compact<RecordRow>({
    uri,
    did,
    collection,
    rev,
    ...contents,
    deleted: record ? undefined : true,
    eventUri: eventUriOf(uri, value),
    recipient: collection === PROOF ? textOf(value?.recipient) : undefined,
    seenAt: status && (seen.seenAt ?? (answerStands ? known?.seenAt : undefined) ?? seen.streamedAt ?? now),
    places: seen.places ?? known?.places,
    alias: known?.alias,
    storedAt: now,
    streamedAt: seen.streamedAt ?? known?.streamedAt,
  })
}

function versionOf({ uri, cid, value, places, collection, unopened }: RecordRow): VersionRow[] {
  const event = isEventCopy(collection) && !unopened && readEvent(value, places)
  return event && cid ? [{ cid, uri, eventUri: canonicalEventUri(uri), event, partial: false }] : []
}

/** The only way into `records`. An older revision never replaces a newer one, and a delete leaves a row behind. */
export function applySightings(store: Store, sightings: Sighting[], source: Source, now: number): Promise<void> {
  return store.write(async () => {
    const stored = await store.records.bulkGet(sightings.map(({ uri }) => uri))
    const changed = new Map<string, RecordRow>()
    const replaced: VersionRow[] = []
    const flipped: RecordRow[] = []
    for (const [i, sighting] of sightings.entries()) {
      const known = changed.get(sighting.uri) ?? stored[i]
      const row = nextRow(known, sighting, source, now)
      if (!row) continue
      changed.set(row.uri, row)
      if (known && known.cid !== row.cid) replaced.push(...versionOf(known))
      if (exists(known) !== exists(row)) flipped.push(row)
    }
    if (changed.size) await store.records.bulkPut([...changed.values()])
    if (replaced.length) await store.versions.bulkPut(replaced)
    await doubtAfterAnswers(store, flipped)
  })
}

/**
 * `held` were on the device before their PDS gave `latestRev`, so one with a later revision never came from there. It
 * loses that revision, and yields to the next word on it. What arrived during the request is not touched.
 */
export async function disownAhead(store: Store, held: RecordRow[], latestRev: string): Promise<void> {
  for (const { uri, rev } of held.filter((row) => row.rev > latestRev)) {
    await store.records
      .where({ uri })
      .filter((row) => row.rev === rev)
      .modify({ rev: '' })
  }
}

/** Everything that Muster keeps of a repository. */
export const KEPT_COLLECTIONS = [
  ...CALENDAR_COLLECTIONS,
  ...SIGNED_COLLECTIONS,
  ...GROUPING_COLLECTIONS,
  ...SEALED_COLLECTIONS,
]

export const recordsOf = (store: Store, did: string, collections: readonly string[]): Promise<RecordRow[]> =>
  store.records
    .where('[did+collection]')
    .anyOf(collections.map((collection) => [did, collection]))
    .toArray()

export interface Listing {
  did: string
  collections: readonly string[]
  rev: string
  records: { uri: string; cid: string; value: JsonObject }[]
}

/** Applies whole collections as a PDS listed them: what the device has and the listing lacks was deleted. */
export function applyListing(store: Store, { did, collections, rev, records }: Listing, now: number): Promise<void> {
  return store.write(async () => {
    const listed = new Set(records.map(({ uri }) => uri))
    const missing = (await recordsOf(store, did, collections)).filter((row) => !row.deleted && !listed.has(row.uri))
    const sightings = [
      ...records.map(({ uri, cid, value }) => ({ uri, rev, record: { cid, value } })),
      ...missing.map(({ uri }) => ({ uri, rev })),
    ]
    await applySightings(store, sightings, 'pds', now)
  })
}

/** Stores a stretch of the stream and its cursor together, so that a stop in between loses nothing. */
export function applyStream(store: Store, sightings: Sighting[], cursorUs: number, now: number): Promise<void> {
  return store.write(async () => {
    await applySightings(store, sightings, 'relayed', now)
    await store.setSetting('streamCursor', cursorUs)
  })
}
