import { useRef, useState } from 'react'
import type { EventDraft } from '../../../domain/editing/draft.ts'
import { sameJson } from '../../../lib/json.ts'
import { device } from '../../../store/device.ts'
import type { DraftRow } from '../../../store/engine/rows.ts'
import { deleteDraft, saveDraft } from '../../../store/event/drafts.ts'
import { reportFailure } from '../../../ui/layout/toast.ts'

/** A draft that is stored on every change, so that a reload, an update or a sign-in loses none of it. */
export function useDraft(fresh: DraftRow, stored: DraftRow | undefined) {
  const [row, setRow] = useState(stored ?? fresh)
  // A picture is ready some time after it was chosen, and must not undo what was typed meanwhile.
  const latest = useRef(row)

  const replace = (next: DraftRow) => {
    latest.current = next
    setRow(next)
    const untouched = sameJson(next.after, fresh.after) && sameJson(next.base, fresh.base)
    const written: Promise<unknown> = (untouched ? deleteDraft : saveDraft)(device, next)
    written.catch(reportFailure)
  }
  const change = (fields: Partial<EventDraft>) =>
    replace({ ...latest.current, after: { ...latest.current.after, ...fields } })
  return { row, change, replace }
}
