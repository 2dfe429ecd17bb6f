import { type EventCard, toCard } from '../../domain/event/card.ts'
import { readEvent } from '../../domain/event/event.ts'
import type { IndexedEvent } from './index-api.ts'

/** With the index's point and count. Undefined if the record cannot be read. */
export function cardOfIndexed(view: IndexedEvent): EventCard | undefined {
  const event = readEvent(view.value, view.places)
  const { position, rsvpCounts } = view
  const point = position && { lat: Number(position.latitude), lon: Number(position.longitude) }
  return event && { ...toCard(view, event), ...point, going: rsvpCounts.going }
}
