import { jsonToLex, type JsonValue } from '@atproto/lex-json'
import { arrayOf, type JsonObject, sameJson } from '../../lib/json.ts'
import { main as eventSchema } from '../generated/community/lexicon/calendar/event.defs.ts'
import { main as rsvpSchema } from '../generated/community/lexicon/calendar/rsvp.defs.ts'
import { RSVP } from '../records/nsids.ts'

/** A PDS accepts a request of 1,000,000 bytes; the rest is left for the envelope. */
const MAX_RECORD_BYTES = 990_000
const ALWAYS_CHECKED = ['$type', 'name', 'createdAt', 'subject', 'status']

export class InvalidRecordError extends Error {
  override readonly name = 'InvalidRecordError'
}

/** Another app's mistake in a part that we leave alone must neither block an edit nor be dropped by it. */
function ownPart(record: JsonObject, inherited: JsonObject): JsonObject {
  return Object.fromEntries(
    Object.entries(record).flatMap(([key, value]): [string, unknown][] => {
      if (ALWAYS_CHECKED.includes(key)) return [[key, value]]
      if (sameJson(value, inherited[key])) return []
      const isNew = (entry: unknown) => !arrayOf(inherited[key]).some((old) => sameJson(old, entry))
      return [[key, Array.isArray(value) ? value.filter(isNew) : value]]
    }),
  )
}

/** Throws unless what we wrote into an event or RSVP fits its lexicon. The PDS does not check these collections. */
export function assertWritable(record: JsonObject, inherited: JsonObject = {}): void {
  const bytes = new TextEncoder().encode(JSON.stringify(record)).length
  if (bytes > MAX_RECORD_BYTES)
    throw new InvalidRecordError(`The record is ${bytes} bytes; the limit is ${MAX_RECORD_BYTES}`)
  try {
    const data = jsonToLex(ownPart(record, inherited) as JsonValue, { strict: true })
    if (record.$type === RSVP) rsvpSchema.validate(data)
    else eventSchema.validate(data)
  } catch (error) {
    throw new InvalidRecordError(error instanceof Error ? error.message : String(error), { cause: error })
  }
}
