import { readOccurrence } from '../../../domain/series/occurrence.ts'
import { SCOPES, type Scope } from '../../../domain/series/series.ts'
import { sameJson } from '../../../lib/json.ts'
import type { DraftRow } from '../../../store/engine/rows.ts'

/** The dates that an edit could be meant for. New days or a new rule cannot reach back to earlier ones. */
export function scopesOf({ base, before, after }: DraftRow): readonly Scope[] {
  if (!base || !readOccurrence(base)) return ['this']
  if (!sameJson(before.repeat, after.repeat)) return ['following']
  if (!before.repeat) return ['this']
  // Who can see it changes for every date anyway.
  if (sameJson(before, { ...after, listed: before.listed, sealed: before.sealed })) return ['this']
  return before.when.startDate === after.when.startDate ? SCOPES : ['this', 'following']
}
