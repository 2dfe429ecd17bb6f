import { sameJson } from '../../lib/json.ts'
import { placeLabel } from '../place/place.ts'
import type { CalendarEvent } from './event.ts'

export type ChangedField = 'status' | 'start' | 'end' | 'place' | 'mode' | 'joinLink' | 'name' | 'description'

export interface EventVersion {
  event: CalendarEvent
  /** Made from a card, so the description, links and address are unknown. */
  partial: boolean
}

/** What a guest would want to hear has changed between two versions, most pressing first. */
export function changedFields(before: EventVersion, after: EventVersion): ChangedField[] {
  const whole = !before.partial && !after.partial
  const facts = ({ event }: EventVersion): [ChangedField, unknown][] => [
    ['status', event.status],
    ['start', event.startsAt],
    ['end', event.endsAt],
    ['place', [event.place && placeLabel(event.place), whole && event.place?.street, event.room]],
    ['mode', event.mode],
    ['joinLink', whole && event.joinLink],
    ['name', event.name],
    ['description', whole && event.description],
  ]
  const earlier = new Map(facts(before))
  const length = ({ event }: EventVersion) => (event.endsAt ?? Number.NaN) - (event.startsAt ?? Number.NaN)
  return facts(after)
    .filter(([field, value]) => !sameJson(earlier.get(field), value))
    .map(([field]) => field)
    .filter((field) => field !== 'end' || length(before) !== length(after))
}
