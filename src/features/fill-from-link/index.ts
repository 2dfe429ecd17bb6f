import type { EventDraft } from '../../core/editing/draft.ts'

export const FillFromLink = (_: {
  account: string
  draft: EventDraft
  onFill: (change: Partial<EventDraft>) => void
}) => null
