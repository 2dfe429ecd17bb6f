import { UnknownIdentityError } from '../atproto/identity.ts'
import { type EventView, getEvent } from '../atproto/index-api.ts'
import { getRecord, isRepoGone } from '../atproto/repo.ts'
import { PROOF } from '../core/attest/collections.ts'
import { isEventCopy, SEALED_EVENT } from '../core/records/collections.ts'
import { placeReferences, type ReferencedPlaces } from '../core/records/place.ts'
import { addressOf, legacyEventUri, sealedUri } from '../core/records/uris.ts'
import { applySightings, type Sighting } from '../store/confirmed.ts'
import { eventRow, exists, isLive } from '../store/overlay.ts'
import { rememberPeople } from '../store/people.ts'
import { openSealed } from '../store/sealed/open-sealed.ts'
import type { Network } from './network.ts'
import { fetchOverruling, mirror } from './reconcile.ts'
import { fetchGuests, storeGuests } from './refresh-guests.ts'

export function applyEventViews({ store, now }: Network, views: EventView[]): Promise<void> {
  const sightings = views.map(({ uri, rev, cid, value, places }) => ({ uri, rev, record: { cid, value }, places }))
  return store.write(async () => {
    await applySightings(store, sightings, 'relayed', now())
    await rememberPeople(store, [...new Map(views.map(({ creator }) => [creator.did, creator])).values()])
  })
}

/** A place that cannot be fetched is left out: the event is still worth showing. */
async function fetchPlaces(network: Network, { record }: Sighting): Promise<ReferencedPlaces | undefined> {
  const fetched = await Promise.allSettled(
    placeReferences(record?.value).map(async (uri) => {
      const address = addressOf(uri)
      return [uri, (await getRecord(await network.pdsOf(address.repo), address))?.value] as const
    }),
  )
  const places = fetched.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []))
  return places.length ? Object.fromEntries(places) : undefined
}

/** Reads an event from its host's PDS, in whichever collection it is, and remembers if it is gone. */
export async function fetchEventFromPds(network: Network, uri: string, { everyCopy = false } = {}): Promise<void> {
  const { store } = network
  const [open, sealed] = [[uri, legacyEventUri(uri)], sealedUri(uri)]
  const wasSealed = eventRow(await store.records.where({ eventUri: uri }).toArray())?.uri === sealed
  const copies = wasSealed ? [sealed, ...open] : [...open, sealed]
  const sightings: Sighting[] = []
  try {
    const pds = await network.pdsOf(addressOf(uri).repo)
    for (const copy of copies) {
      const sighting = await fetchOverruling(store, pds, copy)
      sightings.push({ ...sighting, places: await fetchPlaces(network, sighting) })
      if (sighting.record && !everyCopy) break
    }
  } catch (error) {
    if (!isRepoGone(error) && !(error instanceof UnknownIdentityError)) throw error
    // A closed account has no revision to give. Keeping the known one lets the event return with the account.
    const known = await store.records.bulkGet(copies)
    sightings.push(...copies.map((copy, i) => ({ uri: copy, rev: known[i]?.rev ?? '' })))
  }
  await applySightings(store, sightings, 'pds', network.now())
  await openSealed(store)
}

/** True if the event is sealed, in which case this has refreshed it without naming it to the index. */
async function refreshIfSealed(network: Network, eventUri: string): Promise<boolean> {
  const { store } = network
  const copies = (await store.records.where({ eventUri }).toArray()).filter(
    (row) => isEventCopy(row.collection) && exists(row),
  )
  if (!copies.length || copies.some(({ collection }) => collection !== SEALED_EVENT)) return false
  await (await import('./sealed/refresh.ts')).refreshSealed(network, eventUri)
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
  const guests = fetchGuests(network, eventUri).catch(() => undefined)
  const view = await getEvent(network.index, eventUri).catch(() => undefined)
  if (view) await applyEventViews(network, [view])
  // Where the index and the device disagree about the event, its PDS decides.
  const row = eventRow(await copies())
  if (!view || !isLive(row) || row.uri !== view.uri || row.cid !== view.cid) await fetchEventFromPds(network, eventUri)
  if (await refreshIfSealed(network, eventUri)) return

  // Its confirmations decide how many places are left.
  if (view?.value.admission) await mirror(network, view.creator.did, [PROOF]).catch(() => undefined)

  const list = await guests
  if (list) await storeGuests(network, { eventUri, refreshedAt, reported: view?.rsvpCounts }, list)
  else await store.guestLists.put({ complete: false, ...(await store.guestLists.get(eventUri)), eventUri, refreshedAt })
}
