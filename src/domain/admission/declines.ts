// The first release marked declines in the event's `declined` field, where anyone could test a guest against them.
import { type JsonObject, objectOf } from '../../lib/json.ts'
import { wideHashOf } from '../../lib/text/hash.ts'

/** Tells who is marked, by DID or alias. Most events have no marks, and then none is worked out. */
export const declinesIn = ({ declined }: JsonObject, eventUri: string): ((name: string) => boolean) =>
  declined ? (name) => objectOf(declined)[wideHashOf(`${eventUri} ${name}`)] === true : () => false
