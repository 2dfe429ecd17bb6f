import type { DiscreetCounts } from '../../atproto/api/vault-api.ts'
import { DISCREET_RSVP } from '../../domain/records/nsids.ts'
import { countAnswers } from '../../domain/rsvp/rsvp.ts'
import type { GuestListRow, RecordRow } from '../engine/rows.ts'
import { prevailingRows } from '../outbox/overlay.ts'

export const isDiscreet = (row: Pick<RecordRow, 'collection'> | undefined): boolean => row?.collection === DISCREET_RSVP

/** The host's decision, as the Worker holds it. In any other record the field is only its author's claim. */
export const decisionIn = (row: Pick<RecordRow, 'collection' | 'value'> | undefined): unknown =>
  isDiscreet(row) ? row?.value?.standing : undefined

function withheldFrom(seen: RecordRow[], all: RecordRow[]) {
  if (seen.length === all.length) return []
  const named = new Set(prevailingRows(seen).map(({ did }) => did))
  return prevailingRows(all).filter((row) => isDiscreet(row) && !named.has(row.did))
}

/** A list's `unseen` leaves out every discreet answer on the device. This adds back those that are not among `seen`. */
export function countUnseen(list: GuestListRow | undefined, all: RecordRow[], seen: RecordRow[]): DiscreetCounts {
  const withheld = withheldFrom(seen, all)
  const more = {
    ...countAnswers(withheld),
    confirmed: withheld.filter((row) => decisionIn(row) === 'confirmed').length,
  }
  const total = (count: keyof DiscreetCounts) => (list?.unseen?.[count] ?? 0) + more[count]
  return {
    going: total('going'),
    interested: total('interested'),
    notgoing: total('notgoing'),
    confirmed: total('confirmed'),
  }
}
