import type { EventDraft } from '../../../domain/editing/draft.ts'
import { sameJson } from '../../../lib/json.ts'
import type { DraftRow } from '../../../store/engine/rows.ts'

/**
 * Lays what was typed over the event as it is now. If both changed one field, the draft stays on its old version,
 * so that saving merges the two and asks.
 */
export function rebase(stored: DraftRow, fresh: DraftRow): DraftRow {
  if (sameJson(stored.base, fresh.base)) return stored
  const differ = (a: EventDraft, b: EventDraft, field: keyof EventDraft) => !sameJson(a[field], b[field])
  const fields = Object.keys({ ...stored.before, ...stored.after }) as (keyof EventDraft)[]
  const typed = fields.filter((field) => differ(stored.before, stored.after, field))
  if (typed.some((field) => differ(fresh.before, stored.before, field) && differ(fresh.before, stored.after, field)))
    return stored
  const changes = Object.fromEntries(typed.map((field) => [field, stored.after[field]]))
  return { ...fresh, after: { ...fresh.after, ...changes } }
}
