import { isValidDid } from '@atproto/syntax'
import { arrayOf, compact, type JsonObject, objectOf, textOf } from '../../lib/json.ts'
import { readInstant } from '../../lib/time/instants.ts'
import { BADGE_AWARD, isRsvpCollection } from '../records/nsids.ts'
import { parseRecordUri, recordUri } from '../records/uris.ts'

export const MAX_ISSUERS = 20

/** The event that an RSVP answers, or the definition that an award is of. */
export interface Subject {
  uri: string
  cid?: string
  /** The DID that owns it: the authority on who is confirmed or awarded. */
  host: string
}

/** Undefined for any other record, and for a URI with a handle, which can change hands. */
export function subjectOf(record: JsonObject): Subject | undefined {
  const isAnswer = typeof record.$type === 'string' && isRsvpCollection(record.$type)
  if (!isAnswer && record.$type !== BADGE_AWARD) return undefined
  const { uri, cid } = objectOf(isAnswer ? record.subject : record.badge)
  const address = parseRecordUri(uri)
  if (!address || !isValidDid(address.repo)) return undefined
  return compact({ uri: recordUri(address), cid: textOf(cid, 128), host: address.repo })
}

/** The DIDs that an event or badge definition names in `issuers`, whose signatures count as its owner's. */
export function readIssuers(record: unknown): string[] {
  return [...new Set(arrayOf(objectOf(record).issuers).filter((did) => isValidDid(did)))].slice(0, MAX_ISSUERS)
}

/** The event's `formerIssuers`, whose signatures count on the RSVPs that are dated no later than `until`. */
export function readFormerIssuers(record: unknown): { did: string; until: number }[] {
  return arrayOf(objectOf(record).formerIssuers)
    .slice(0, MAX_ISSUERS)
    .flatMap((entry) => {
      const { did, until: stated } = objectOf(entry)
      const until = readInstant(stated)
      return isValidDid(did) && until !== undefined ? { did, until } : []
    })
}

/** Everyone besides its owner whose signature could count for an event. */
export const readPossibleSigners = (record: unknown): string[] => [
  ...readIssuers(record),
  ...readFormerIssuers(record).map(({ did }) => did),
]
