import { isValidDid } from '@atproto/syntax'
import { UnknownIdentityError } from '../../src/atproto/identity/identity.ts'
import { getRecord, isRepoGone } from '../../src/atproto/repo/repo.ts'
import { isPlaceEntry } from '../../src/domain/place/place.ts'
import { addressOf } from '../../src/domain/records/uris.ts'
import { DAY, HOUR, SECOND } from '../../src/lib/time/instants.ts'
import { addressOfKey, postponeLookup, readDueLookups, saveLookup } from '../catalog/lookups.ts'
import { boundedJson } from '../ingest/admit.ts'
import type { Network } from '../network/network.ts'
import { geocode } from '../places/geocoder.ts'
import { backoff, requestedWait } from '../scheduling.ts'
import type { Run } from './run.ts'

const MAX_PLACE_LENGTH = 8000
/** A handle by DNS and by its website, the DID document and the record. */
const REQUESTS_PER_PLACE = 4
const PLACES_PER_RUN = 3

/** Undefined if there is no such record or it is not a place. */
async function fetchPlace(network: Network, uri: string): Promise<unknown> {
  const address = addressOf(uri)
  try {
    const did = isValidDid(address.repo) ? address.repo : await network.resolveHandle(address.repo)
    if (!did) return undefined
    const { pds } = await network.resolveDid(did)
    const place = (await getRecord(network.service(pds), { ...address, repo: did }))?.value
    return isPlaceEntry(place) && boundedJson(place, MAX_PLACE_LENGTH) ? place : undefined
  } catch (error) {
    if (error instanceof UnknownIdentityError || isRepoGone(error)) return undefined
    throw error
  }
}

/** Reads some of the location records that events refer to. Each is read again as often as accounts are. */
export async function fetchPlaces(run: Run): Promise<void> {
  const due = await readDueLookups(run.db, 'record', Date.now(), PLACES_PER_RUN)
  const outcomes = due
    .filter(() => run.afford(REQUESTS_PER_PLACE))
    .map(({ key, failures }) =>
      fetchPlace(run.network, key).then(
        (place) => saveLookup(key, place, Date.now() + run.settings.recheckInterval),
        () => postponeLookup(key, Date.now() + backoff(failures + 1, 2 * SECOND, DAY)),
      ),
    )
  await run.db.batch(await Promise.all(outcomes))
}

/** When the geocoder may next be asked. */
export interface GeocoderPace {
  notBefore: number
  failures: number
}

/** Geocodes one address if one is due and the pace allows it. */
export async function geocodeNext(run: Run, geocoderUrl: string, pace: GeocoderPace): Promise<GeocoderPace> {
  const { db, network, settings } = run
  const [due] = pace.notBefore <= Date.now() ? await readDueLookups(db, 'address', Date.now(), 1) : []
  if (!due || !run.afford(1)) return pace
  const [outcome] = await Promise.allSettled([geocode(network.fetch, geocoderUrl, addressOfKey(due.key))])
  const now = Date.now()
  if (outcome.status === 'fulfilled') {
    await db.batch([saveLookup(due.key, outcome.value, null)])
    return { notBefore: now + settings.geocoderInterval, failures: 0 }
  }
  const error: unknown = outcome.reason
  console.warn(`The geocoder failed: ${String(error)}`)
  await db.batch([postponeLookup(due.key, now + backoff(due.failures + 1, settings.geocoderInterval, 30 * DAY))])
  const failures = pace.failures + 1
  return {
    notBefore: now + Math.max(requestedWait(error), backoff(failures, settings.geocoderInterval, HOUR)),
    failures,
  }
}
