import pLimit from 'p-limit'
import { type EventBatch, getEvents, type IndexedEvent, MAX_BATCH } from '../../atproto/api/index-api.ts'
import { getRecord } from '../../atproto/repo/repo.ts'
import { placeReferences, type ReferencedPlaces } from '../../domain/place/place.ts'
import { SEALED_EVENT } from '../../domain/records/nsids.ts'
import { addressOf, canonicalEventUri, legacyEventUri, sealedUri } from '../../domain/records/uris.ts'
import { isBusy, unlessBusy } from '../../lib/busy.ts'
import { chunksOf } from '../../lib/chunks.ts'
import { countFailures, finishAll, logged } from '../../lib/error-log.ts'
import { writeInstant } from '../../lib/time/instants.ts'
import { ingest } from '../../store/engine/ingest.ts'
import type { RecordUpdate } from '../../store/engine/next-row.ts'
import { exists, isLive } from '../../store/engine/records.ts'
import { copiesOfEvent } from '../../store/event/event-rows.ts'
import { applyHostsNotes } from '../../store/note/apply-notes.ts'
import { eventRow } from '../../store/outbox/overlay.ts'
import { rememberPeople } from '../../store/people/remember-people.ts'
import { changeGuestList } from '../../store/rsvp/guest-lists.ts'
import type { Network } from '../network.ts'
import { lookUpRecord } from './reconcile.ts'
import { refreshConfirmations, refreshGuests, storeGuests } from './refresh-guests.ts'

const PARALLEL_REQUESTS = 4
/** Escaping can triple a URI, and Cloudflare takes addresses of up to 16 kB. */
const MAX_BATCH_LENGTH = 5000

export function ingestIndexed({ store, now }: Network, views: IndexedEvent[]): Promise<void> {
  const updates = views.map(({ uri, rev, cid, value, places }) => ({ uri, rev, record: { cid, value }, places }))
  return store.write(['records', 'people'], async () => {
    await ingest(store, updates, 'index', now())
    await rememberPeople(store, [...new Map(views.map(({ creator }) => [creator.did, creator])).values()])
  })
}

/** A place that cannot be fetched is left out: the event is still worth showing. */
async function fetchPlaces(network: Network, { record }: RecordUpdate): Promise<ReferencedPlaces | undefined> {
  const places: ReferencedPlaces = {}
  const fetching = placeReferences(record?.value).map(async (uri) => {
    const address = addressOf(uri)
    places[uri] = (await getRecord(await network.pdsOf(address.repo), address))?.value
  })
  return (await countFailures('fetch a place', fetching)) < fetching.length ? places : undefined
}

/** Reads an event from its host's PDS, in whichever collection it is, and remembers if it is gone. */
export async function fetchEventFromPds(network: Network, uri: string, { everyCopy = false } = {}): Promise<void> {
  const { store } = network
  const [open, sealed] = [[uri, legacyEventUri(uri)], sealedUri(uri)]
  const wasSealed = eventRow(await copiesOfEvent(store, uri))?.uri === sealed
  const copies = wasSealed ? [sealed, ...open] : [...open, sealed]
  const updates: RecordUpdate[] = []
  for (const copy of copies) {
    const update = await lookUpRecord(network, copy)
    updates.push({ ...update, places: await fetchPlaces(network, update) })
    if (update.record && !everyCopy) break
  }
  await ingest(store, updates, 'pds', network.now())
}

/** True if the event is sealed, in which case this has refreshed it without naming it to the index. */
async function refreshIfSealed(network: Network, eventUri: string): Promise<boolean> {
  const { store } = network
  const copies = (await copiesOfEvent(store, eventUri)).filter(exists)
  if (!copies.length || copies.some(({ collection }) => collection !== SEALED_EVENT)) return false
  await (await import('../sealed/refresh.ts')).refreshSealed(network, eventUri)
  return true
}

/** An event that is or may be sealed is read from its PDS first. True if that was all there is to do. */
async function refreshUnnamed(network: Network, eventUri: string): Promise<boolean> {
  const { store } = network
  const known = eventRow(await copiesOfEvent(store, eventUri))
  const hasKeys = (await store.sealKeys.where({ host: addressOf(eventUri).repo }).count()) > 0
  if (!(known?.value ? known.collection === SEALED_EVENT : hasKeys)) return false
  await fetchEventFromPds(network, eventUri)
  return refreshIfSealed(network, eventUri)
}

/** What is wanted of some events. Of those that were over by `since`, only when they were. */
interface Wanted {
  since?: number
  rsvps: boolean
}

/** One request to the index. There is no `reply` if it failed. */
interface Asked extends Wanted {
  at: number
  reply?: EventBatch
}

/** Stores what the index has of the events themselves. */
async function askIndex(network: Network, uris: string[], { since, rsvps }: Wanted, at: number): Promise<EventBatch> {
  const { store } = network
  // From here on the stream's news of the events is kept.
  await store.write(['guestLists'], async () => {
    await Promise.all(uris.map((uri) => changeGuestList(store, uri, (list) => list)))
  })
  const reply = await getEvents(network.index, { uri: uris, since: since ? writeInstant(since) : undefined, rsvps })
  await store.write(['records', 'guestLists', 'people'], async () => {
    await ingestIndexed(network, reply.events)
    if (reply.notes) await applyHostsNotes(store, reply.events, reply.notes, at)
    await store.guestLists.bulkUpdate([
      ...reply.ended.map(({ uri, ...ended }) => ({ key: uri, changes: { ended, refreshedAt: at } })),
      ...(rsvps ? [] : reply.events).map(({ uri, rsvpCounts }) => ({
        key: canonicalEventUri(uri),
        changes: { refreshedAt: at, reported: rsvpCounts },
      })),
    ])
  })
  return reply
}

/** Does for one event what the index's reply has left to do. */
async function complete(network: Network, eventUri: string, { at: refreshedAt, rsvps, reply }: Asked): Promise<void> {
  const { store } = network
  const view = reply?.events.find(({ uri }) => canonicalEventUri(uri) === eventUri)
  const row = eventRow(await copiesOfEvent(store, eventUri))
  if (!row && reply?.ended.some(({ uri }) => uri === eventUri)) return
  // Where the index and the device disagree about the event, its PDS decides.
  if (!view || !isLive(row) || row.uri !== view.uri || row.cid !== view.cid) await fetchEventFromPds(network, eventUri)
  if ((await refreshIfSealed(network, eventUri)) || (view && !rsvps)) return

  if (view?.value.admission) await refreshConfirmations(network, view).catch(logged('fetch the confirmations'))

  // A short list came with the event, and a long one takes requests of its own.
  const list = { eventUri, refreshedAt, reported: view?.rsvpCounts }
  const short = reply?.guestLists.find((each) => each.eventUri === eventUri)
  if (short) return storeGuests(network, list, short)
  if (reply && rsvps) await refreshGuests(network, list).catch(unlessBusy('fetch the guests'))
  await changeGuestList(store, eventUri, (known) =>
    known.refreshedAt < refreshedAt ? { ...known, refreshedAt } : known,
  )
}

/** Brings an event and its guests up to date, from the index or else the host's PDS. Throws if neither answers. */
export async function refreshEvent(network: Network, eventUri: string): Promise<void> {
  if (await refreshUnnamed(network, eventUri)) return
  const asked: Asked = { at: network.now(), rsvps: true }
  asked.reply = await askIndex(network, [eventUri], asked, asked.at)
    .catch(unlessBusy('ask the index for an event'))
    .catch(async (busy: unknown) => {
      // Someone is waiting to see the event. Its guests come with the next try.
      await fetchEventFromPds(network, eventUri).catch(logged('ask a PDS for an event'))
      throw busy
    })
  await complete(network, eventUri, asked)
}

/** The same for many events, in few requests. One that fails does not hold up the rest; then it throws. */
export async function refreshEvents(network: Network, uris: string[], wanted: Wanted): Promise<void> {
  const limit = pLimit(PARALLEL_REQUESTS)
  const refreshBatch = async (batch: string[]) => {
    const unnamed = batch.map((uri) => limit(() => refreshUnnamed(network, uri)))
    const outcomes = await Promise.allSettled(unnamed)
    const open = batch.filter((_, i) => outcomes[i]?.status === 'fulfilled' && !outcomes[i].value)
    const asked: Asked = { ...wanted, at: network.now() }
    if (open.length)
      asked.reply = await askIndex(network, open, wanted, asked.at).catch(unlessBusy('ask the index for events'))
    await finishAll([...unnamed, ...open.map((uri) => limit(() => complete(network, uri, asked)))])
  }
  const failures: unknown[] = []
  for (const batch of chunksOf(uris, ({ length }) => length, MAX_BATCH_LENGTH, MAX_BATCH)) {
    await refreshBatch(batch).catch((error: unknown) => failures.push(error))
    if (failures.some(isBusy)) break
  }
  if (failures.length) throw new AggregateError(failures, 'Some events could not be refreshed')
}
