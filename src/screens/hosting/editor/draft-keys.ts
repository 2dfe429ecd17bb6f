import { eventPath } from '../../../domain/records/paths.ts'
import type { DraftRow } from '../../../store/engine/rows.ts'

export const NEW_KEY = 'new'
export const COPY_PREFIX = 'copy '

/** The form in which a draft was left. An edit's key is its event's URI. */
export function formOf({ key }: DraftRow): { kind: 'new' | 'copy' | 'edit'; path: string } {
  if (key === NEW_KEY) return { kind: 'new', path: '/new' }
  if (key.startsWith(COPY_PREFIX)) return { kind: 'copy', path: `${eventPath(key.slice(COPY_PREFIX.length))}/copy` }
  return { kind: 'edit', path: `${eventPath(key)}/edit` }
}
