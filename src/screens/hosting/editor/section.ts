import type { DraftField, EventDraft } from '../../../domain/editing/draft.ts'

/** What each part of the form is given. */
export interface SectionProps {
  draft: EventDraft
  change: (fields: Partial<EventDraft>) => void
  errorOf: (field: DraftField) => string | undefined
  /** Whether any of these has an error. The fields of all the questions go by `question` and `options`. */
  hasProblem: (...fields: string[]) => boolean
}
