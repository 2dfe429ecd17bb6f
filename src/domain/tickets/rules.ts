import { isValidDid } from '@atproto/syntax'
import { arrayOf, isObject, type JsonObject, objectOf } from '../../lib/json.ts'
import { BADGE_DEFINITION, EVENT } from '../records/nsids.ts'
import { parseRecordUri, recordUri } from '../records/uris.ts'
import { TicketError } from './errors.ts'
import { checkLogic, isTrueOf } from './logic.ts'
import type { TicketFacts } from './ticket.ts'

export const MAX_RULE_SUBJECTS = 10
export const MAX_EXTRA_LENGTH = 512

/** Where `create` is true of a ticket, its holder may collect an RSVP or an award for each of `aturis`. */
export interface Rule {
  aturis: string[]
  create: unknown
  /** Signed along with the record, and as public as it is. */
  signature_extra: JsonObject
}

/** These have a meaning of their own in a signature. */
const RESERVED_FIELDS = ['key', 'signature', 'cid', 'repository', 'collection', 'issuer']

export function readSubject(uri: unknown): string {
  const address = parseRecordUri(uri)
  if (address && isValidDid(address.repo) && [EVENT, BADGE_DEFINITION].includes(address.collection)) {
    return recordUri(address)
  }
  const detail = typeof uri === 'string' ? uri.slice(0, 200) : typeof uri
  throw new TicketError('rule-bad-subject', 'This is not the AT URI, with a DID, of an event or a badge', detail)
}

function readExtra(extra: unknown): JsonObject {
  if (!isObject(extra)) throw new TicketError('rule-bad-extra', 'This must be an object', 'signature_extra')
  for (const [field, value] of Object.entries(extra)) {
    if (!/^[a-z][\w-]*$/i.test(field) || RESERVED_FIELDS.includes(field)) {
      throw new TicketError('rule-bad-extra', 'A signature cannot have a field called', field)
    }
    if (typeof value !== 'string' && typeof value !== 'boolean' && !Number.isSafeInteger(value)) {
      throw new TicketError('rule-bad-extra', 'This must be text, a whole number, true or false', field)
    }
  }
  if (JSON.stringify(extra).length <= MAX_EXTRA_LENGTH) return extra
  throw new TicketError('rule-too-large', `"signature_extra" has at most ${MAX_EXTRA_LENGTH} characters`)
}

/** An untrusted value as a rule. Throws a `TicketError` that names what is wrong with it. */
export function readRule(value: unknown): Rule {
  const { aturis, create, signature_extra } = objectOf(value)
  const subjects = [...new Set(arrayOf(aturis).map(readSubject))]
  if (!subjects.length) throw new TicketError('rule-gives-nothing', 'A rule must give an event or a badge')
  if (subjects.length > MAX_RULE_SUBJECTS) {
    throw new TicketError('rule-bad-subject', `A rule can give at most ${MAX_RULE_SUBJECTS} events or badges`)
  }
  checkLogic(create)
  return { aturis: subjects, create, signature_extra: readExtra(signature_extra ?? {}) }
}

/** The events and badges that a ticket earns, each with its extra fields. Where rules set one field, the first wins. */
export function earnedBy(ticket: TicketFacts, rules: readonly Rule[]): Map<string, JsonObject> {
  const earned = new Map<string, JsonObject>()
  for (const { aturis, signature_extra } of rules.filter(({ create }) => isTrueOf(create, ticket))) {
    for (const uri of aturis) {
      const merged = { ...signature_extra, ...earned.get(uri) }
      if (JSON.stringify(merged).length <= MAX_EXTRA_LENGTH) earned.set(uri, merged)
    }
  }
  return earned
}
