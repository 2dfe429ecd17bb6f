// Declines live in the event's `declined` field, so that all of the host's devices, and the guest, agree on the queue.
import { compact, type JsonObject, objectOf } from '../../lib/json.ts'
import { wideHashOf } from '../../lib/text/hash.ts'

/** It keeps names out of the record, but anyone can test a guest against it. */
const markOf = (eventUri: string, did: string): string => wideHashOf(`${eventUri} ${did}`)

export const isDeclined = (event: JsonObject, eventUri: string, did: string): boolean =>
  objectOf(event.declined)[markOf(eventUri, did)] === true

/** The same for a whole list. Most events have declined nobody, and then no mark is worked out. */
export const declinesIn = (event: JsonObject, eventUri: string): ((did: string) => boolean) =>
  event.declined ? (did) => isDeclined(event, eventUri, did) : () => false

/** The event with these guests declined, or put back in the queue. */
export function withDeclined(event: JsonObject, eventUri: string, dids: string[], declined: boolean): JsonObject {
  const changed = Object.fromEntries(dids.map((did) => [markOf(eventUri, did), declined || undefined]))
  const marks = compact({ ...objectOf(event.declined), ...changed })
  return compact({ ...event, declined: Object.keys(marks).length ? marks : undefined })
}
