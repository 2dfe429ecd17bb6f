import { type JsonObject, objectOf } from '../../lib/json.ts'
import { SERIES } from '../records/nsids.ts'
import { parseRecordUri, recordUri } from '../records/uris.ts'

/** An event's `series` field. */
export interface Occurrence {
  uri: string
  index: number
}

export function readOccurrence(event: JsonObject): Occurrence | undefined {
  const { uri, index } = objectOf(event.series)
  const address = parseRecordUri(uri)
  return address?.collection === SERIES && Number.isSafeInteger(index)
    ? { uri: recordUri(address), index: Number(index) }
    : undefined
}
