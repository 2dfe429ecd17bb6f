import type { PersonRow } from '../../../store/engine/rows.ts'

export interface PrintedGuest {
  did: string
  /** Absent if the device knows neither their name nor their handle. */
  name?: string
  handle?: string
  friends: number
}

/** In the order of the alphabet, in which someone with a pen looks for a name. The nameless come last. */
export function printedGuests(
  guests: readonly { did: string; seats: number }[],
  people: ReadonlyMap<string, PersonRow>,
  locale: string,
): PrintedGuest[] {
  const collator = new Intl.Collator(locale, { numeric: true, ignorePunctuation: true })
  return guests
    .map(({ did, seats }) => {
      const { displayName, handle } = people.get(did) ?? {}
      return { did, name: displayName ?? handle, handle, friends: seats - 1 }
    })
    .sort((a, b) => Number(!a.name) - Number(!b.name) || collator.compare(a.name ?? a.did, b.name ?? b.did))
}
