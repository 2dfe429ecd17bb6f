import { type Ruling, rulingOf } from '../../src/domain/admission/decision.ts'
import { declinesIn } from '../../src/domain/admission/declines.ts'
import { erasedName } from '../../src/domain/admission/desk.ts'
import type { Candidate } from '../../src/domain/admission/guest-list.ts'
import { isCount } from '../../src/domain/admission/terms.ts'
import { repoOf } from '../../src/domain/records/uris.ts'
import { compact, type JsonObject } from '../../src/lib/json.ts'
import { readInstant } from '../../src/lib/time/instants.ts'
import type { IndexedGuests } from '../catalog/admissions.ts'
import { decisionOf, type EntryRow } from './entries.ts'

export interface KnownCandidate extends Candidate {
  /** Their answer is in their repository. */
  isPublic?: boolean
  /** In every form, from which `ruling` is taken. */
  decisions: Ruling[]
}

/** Who made a decision only breaks ties, so a ticket's needs no real DID here. */
const ANY_ISSUER = 'issuer'

export const isErasedName = (name: string): boolean => name.startsWith('erased:')

/** Everyone who has answered an event, other than anonymously, or on whom there is a decision in any of its forms. */
export async function candidatesOf(
  uri: string,
  event: JsonObject,
  { answers, hostOnly, proofs, withdrawn }: IndexedGuests,
  rows: EntryRow[],
): Promise<KnownCandidate[]> {
  const by = repoOf(uri)
  const known = new Map<string, KnownCandidate>()
  const about = (did: string): KnownCandidate => {
    const candidate = known.get(did) ?? { did, decisions: [] }
    known.set(did, candidate)
    return candidate
  }

  for (const [did, status, seenAt] of answers) Object.assign(about(did), { status, seenAt, isPublic: true })
  for (const { did, status, seenAt, standing } of hostOnly) {
    const { decisions } = Object.assign(about(did), { status, seenAt })
    if (standing === 'confirmed' || standing === 'declined') decisions.push({ outcome: standing, by, at: 0 })
  }
  for (const { did, decidedAt, limit } of proofs) {
    const at = readInstant(decidedAt) ?? 0
    about(did).decisions.push(compact({ outcome: 'confirmed', by, at, limit: isCount(limit) ? limit : undefined }))
  }
  const { decision: decided = [], reply: replies = [] } = Object.groupBy(rows, ({ kind }) => kind)
  for (const decision of decided.flatMap((row) => decisionOf(row, ANY_ISSUER) ?? [])) {
    about(decision.guest).decisions.push(decision)
  }
  for (const { guest, body } of replies) if (known.has(guest)) about(guest).friends = Number(body)
  for (const did of withdrawn) if (known.has(did)) about(did).withdrew = true

  const hasErased = decided.some(({ guest }) => isErasedName(guest))
  const isDeclined = declinesIn(event, uri)
  for (const candidate of known.values()) {
    const erased = hasErased ? known.get(await erasedName(uri, candidate.did)) : undefined
    if (erased) {
      candidate.decisions.push(...erased.decisions)
      known.delete(erased.did)
    }
    if (isDeclined(candidate.did)) candidate.decisions.push({ outcome: 'declined', by, at: 0 })
    candidate.ruling = rulingOf(candidate.decisions)
  }
  return [...known.values()]
}
