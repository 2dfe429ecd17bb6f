import { type Audience, newSeal, type Seal, sealOf } from '../../core/sealed/seal.ts'
import type { Store } from '../database.ts'
import { occurrencesOf } from '../series/read-series.ts'
import { showEvent } from '../shown-event.ts'

/** New keys for an event of the host's. Whoever has answered it, or another date of its series, stays a guest. */
export async function nextSeal(
  store: Store,
  host: string,
  eventUri: string | undefined,
  audience: Audience,
): Promise<Seal> {
  const shown = eventUri ? await showEvent(store, eventUri, host) : undefined
  const series = shown?.event.series
  const events = series ? await occurrencesOf(store, series.uri, host) : shown ? [shown] : []
  const guests = events.flatMap((each) => each.guests.map(({ did }) => did)).filter((did) => did !== host)
  return newSeal(audience, guests, sealOf(shown?.value))
}
