import { isValidDid } from '@atproto/syntax'
import { type JsonObject, sameJson } from '../../lib/json.ts'
import { writeAdmission } from '../admission/admission.ts'
import { MAX_ISSUERS } from '../attest/authority.ts'
import type { Edit, Patch } from './draft.ts'

export function writeTerms(_: JsonObject, { before, after: { admission } }: Edit): Patch {
  if (sameJson(before.admission, admission)) return {}
  const typed = admission.capacity.trim()
  if (typed && !/^[1-9]\d{0,6}$/.test(typed)) return { problems: [{ field: 'capacity', reason: 'notACount' }] }
  return { fields: { admission: writeAdmission({ ...admission, capacity: typed ? Number(typed) : undefined }) } }
}

/** The DIDs in a typed list, or why they cannot be a record's `issuers`. */
export function readTypedIssuers(text: string): string[] | 'notAnAccount' | 'tooMany' {
  const dids = [...new Set(text.split(/[\s,]+/).filter(Boolean))]
  if (!dids.every((did) => isValidDid(did))) return 'notAnAccount'
  return dids.length > MAX_ISSUERS ? 'tooMany' : dids
}

export function writeIssuers(_: JsonObject, { before, after }: Edit): Patch {
  if (before.issuers === after.issuers) return {}
  const issuers = readTypedIssuers(after.issuers)
  if (typeof issuers === 'string') return { problems: [{ field: 'issuers', reason: issuers }] }
  return { fields: { issuers: issuers.length ? issuers : undefined } }
}
