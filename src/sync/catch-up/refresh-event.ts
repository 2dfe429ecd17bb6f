import { type IndexedEvent, getEvent } from '../../atproto/api/index-api.ts'
import { getRecord } from '../../atproto/repo/repo.ts'
import { placeReferences, type ReferencedPlaces } from '../../domain/place/place.ts'
import { PROOF, SEALED_EVENT } from '../../domain/records/nsids.ts'
import { isEventForm } from '../../domain/records/registry.ts'
import { addressOf, legacyEventUri, sealedUri } from '../../domain/records/uris.ts'
import { countFailures, logged } from '../../lib/error-log.ts'
import { ingest } from '../../store/engine/ingest.ts'
import type { RecordUpdate } from '../../store/engine/next-row.ts'
import { exists, isLive } from '../../store/engine/records.ts'
import { eventRow } from '../../store/outbox/overlay.ts'
import { rememberPeople } from '../../store/people/people.ts'
import { changeGuestList } from '../../store/rsvp/guest-lists.ts'
import type { Network } from '../network.ts'
import { lookUpRecord, mirror } from './reconcile.ts'
import { fetchGuests, storeGuests } from './refresh-guests.ts'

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
  const wasSealed = eventRow(await store.records.where({ eventUri: uri }).toArray())?.uri === sealed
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
  const copies = (await store.records.where({ eventUri }).toArray()).filter(
    (row) => isEventForm(row.collection) && exists(row),
  )
  if (!copies.length || copies.some(({ collection }) => collection !== SEALED_EVENT)) return false
  await (await import('../sealed/refresh.ts')).refreshSealed(network, eventUri)
  return true
}

/** Brings an event and its guests up to date, from the index or else the host's PDS. Throws if neither answers. */
export async function refreshEvent(network: Network, eventUri: string): Promise<void> {
  const { store } = network
  const copies = () => store.records.where({ eventUri }).toArray()
  const known = eventRow(await copies())
  const hasKeys = (await store.sealKeys.where({ host: addressOf(eventUri).repo }).count()) > 0
  if (known?.value ? known.collection === SEALED_EVENT : hasKeys) {
    await fetchEventFromPds(network, eventUri)
    if (await refreshIfSealed(network, eventUri)) return
  }

  const refreshedAt = network.now()
  // From here on the stream's news of the event is kept.
  await changeGuestList(store, eventUri, (list) => list)
  const guests = fetchGuests(network, eventUri).catch(logged('fetch the guests'))
  const view = await getEvent(network.index, eventUri).catch(logged('ask the index for an event'))
  if (view) await ingestIndexed(network, [view])
  // Where the index and the device disagree about the event, its PDS decides.
  const row = eventRow(await copies())
  if (!view || !isLive(row) || row.uri !== view.uri || row.cid !== view.cid) await fetchEventFromPds(network, eventUri)
  if (await refreshIfSealed(network, eventUri)) return

  // Its confirmations decide how many places are left.
  if (view?.value.admission) await mirror(network, view.creator.did, [PROOF]).catch(logged('fetch the confirmations'))

  const list = await guests
  if (list) await storeGuests(network, { eventUri, refreshedAt, reported: view?.rsvpCounts }, list)
  else await changeGuestList(store, eventUri, (known) => ({ ...known, refreshedAt }))
}
