import type { DraftField, EventDraft } from '../../../domain/editing/draft.ts'

/** What each part of the form is given. */
export interface SectionProps {
  draft: EventDraft
  change: (fields: Partial<EventDraft>) => void
  errorOf: (field: DraftField) => string | undefined
}
