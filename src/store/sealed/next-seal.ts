import { can } from '../../domain/event/permissions.ts'
import { aliasOf, isWithheld } from '../../domain/sealed/hidden-guests.ts'
import { type Audience, newSeal, type Seal, sealOf } from '../../domain/sealed/seal.ts'
import { allRowsAbout } from '../account/access.ts'
import type { Store } from '../engine/database.ts'
import { type ShownEvent, showEvent } from '../event/shown-event.ts'
import { invitedRows, prevailingRows, type RsvpRow } from '../outbox/overlay.ts'
import { isDiscreet } from '../rsvp/discreet.ts'
import { occurrencesOf } from '../series/read-series.ts'

async function answersTo(store: Store, { uri: eventUri, host, value }: ShownEvent): Promise<RsvpRow[]> {
  const rows = invitedRows(await allRowsAbout(store, eventUri, host), host, sealOf(value))
  return prevailingRows(rows).filter(({ did }) => !can(did, 'edit', { uri: eventUri }))
}

/**
 * New keys for an event of the host's. Whoever has answered it, or another date of its series, stays a guest, but is
 * named only if the new readers could see their answer anyway.
 */
export async function nextSeal(
  store: Store,
  host: string,
  eventUri: string | undefined,
  audience: Audience,
): Promise<Seal> {
  const shown = eventUri ? await showEvent(store, eventUri, host) : undefined
  const series = shown?.event.series
  const events = series ? await occurrencesOf(store, series.uri, host) : shown ? [shown] : []
  const answers = (await Promise.all(events.map((each) => answersTo(store, each)))).flat()
  const previous = sealOf(shown?.value)
  const seal = newSeal(
    audience,
    answers.map(({ did }) => did),
    previous,
  )
  const named = answers.filter((answer) => !isDiscreet(answer) && !isWithheld(answer, seal))
  // This device may lack the key to a hidden guest's answer, or may not have fetched a host-only one.
  const aliases = [...(previous?.hiddenGuests ?? []), ...answers.flatMap((answer) => aliasOf(answer, seal) ?? [])]
  const heldUntil = Math.max(previous?.heldUntil ?? 0, ...answers.filter(isDiscreet).map(({ seenAt = 0 }) => seenAt))
  return {
    ...seal,
    earlierGuests: seal.earlierGuests.filter((did) => named.some((answer) => answer.did === did)),
    ...(aliases.length > 0 && { hiddenGuests: [...new Set(aliases)].toSorted() }),
    ...(heldUntil > 0 && { heldUntil }),
  }
}
