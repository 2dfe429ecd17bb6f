import { toBase64 } from '@atproto/lex-data'
import { jsonToLex, type JsonValue } from '@atproto/lex-json'
import { compact, type JsonObject, objectOf, textOf } from '../../lib/json.ts'
import { readInstant, writeInstant } from '../../lib/time/instants.ts'
import { main as awardSchema } from '../generated/community/lexicon/badge/award.defs.ts'
import { main as definitionSchema } from '../generated/community/lexicon/badge/definition.defs.ts'
import { BADGE_AWARD, BADGE_DEFINITION } from '../records/nsids.ts'
import { blobCid } from '../records/pictures.ts'
import { addressOf, parseRecordUri, recordUri } from '../records/uris.ts'
import { readIssuers } from './authority.ts'
import { sha256, shortHash, utf8 } from './crypto/encoding.ts'
import { AttestError } from './errors.ts'
import { readAward } from './read-offer.ts'

export const MAX_BADGE_NAME = 100
export const MAX_BADGE_DESCRIPTION = 1000

export interface BadgeDefinition {
  name: string
  description: string
  imageCid?: string
  /** The event that it is for. */
  eventUri?: string
  issuers: string[]
  createdAt?: number
}

export interface BadgeDraft extends Partial<Pick<BadgeDefinition, 'description' | 'eventUri' | 'issuers'>> {
  name: string
  /** A blob reference. */
  image?: JsonObject
}

/** Reads any app's definition. Undefined if it has no name. */
export function readDefinition(record: unknown): BadgeDefinition | undefined {
  const fields = objectOf(record)
  const name = textOf(fields.name, 10 * MAX_BADGE_NAME)
  if (!name) return undefined
  const event = parseRecordUri(fields.event)
  return compact({
    name,
    description: textOf(fields.description, 10 * MAX_BADGE_DESCRIPTION) ?? '',
    imageCid: blobCid(fields.image),
    eventUri: event && recordUri(event),
    issuers: readIssuers(fields),
    createdAt: readInstant(fields.createdAt),
  })
}

function validated(schema: { validate(data: unknown): unknown }, record: JsonObject): JsonObject {
  try {
    schema.validate(jsonToLex(record as JsonValue, { strict: true }))
    return record
  } catch (cause) {
    throw new AttestError('badge-invalid', 'The badge cannot be written', { cause })
  }
}

/** A definition record. Over a `previous` one, its date and other apps' fields survive; the draft sets the rest. */
export function writeDefinition(draft: BadgeDraft, now: number, previous: JsonObject = {}): JsonObject {
  const name = draft.name.trim()
  if (!name) throw new AttestError('badge-name-missing', 'A badge needs a name')
  const own = {
    $type: BADGE_DEFINITION,
    name,
    // Some readers insist on one.
    description: draft.description?.trim() ?? '',
    image: draft.image,
    event: draft.eventUri,
    issuers: draft.issuers?.length ? draft.issuers : undefined,
    createdAt: writeInstant(readInstant(previous.createdAt) ?? now),
  }
  validated(definitionSchema, compact(own))
  return compact({ ...previous, ...own })
}

/** An award that is yet to be signed. */
export function writeAward(badge: { uri: string; cid: string }, recipient: string, now: number): JsonObject {
  const record = {
    $type: BADGE_AWARD,
    did: recipient,
    badge: { uri: badge.uri, cid: badge.cid },
    issued: writeInstant(now),
  }
  if (!readAward(record)) throw new AttestError('badge-invalid', `${badge.uri} is not a badge definition`)
  return validated(awardSchema, record)
}

/** Fujo's record key for an award, under which a person holds a badge at most once. */
export async function awardKey(definitionUri: string): Promise<string> {
  return toBase64(await sha256(utf8(definitionUri)), 'base64url').slice(0, 13)
}

const comparable = (name: string): string => name.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim()

/**
 * Where a host's badge of this name lives: at the definition that already has the name, or else under a key made from
 * it, so that two offline devices choose the same one.
 */
export async function definitionKey(
  name: string,
  existing: readonly { uri: string; value: JsonObject }[],
): Promise<{ rkey: string; exists: boolean }> {
  const wanted = comparable(name)
  const same = existing.find(({ value }) => comparable(readDefinition(value)?.name ?? '') === wanted)
  if (same) return { rkey: addressOf(same.uri).rkey, exists: true }
  const taken = new Set(existing.map(({ uri }) => addressOf(uri).rkey))
  let rkey = await shortHash(utf8(wanted))
  // A renamed badge keeps the key of its first name.
  while (taken.has(rkey)) rkey = await shortHash(utf8(rkey))
  return { rkey, exists: false }
}
