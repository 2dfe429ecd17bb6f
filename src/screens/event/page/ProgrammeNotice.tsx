import { lazy, Suspense } from 'react'
import { can } from '../../../domain/event/permissions.ts'
import type { EventView } from '../../../store/event/event-view.ts'

// It brings the commands that edit events, which guests have no use for.
const TalksLeftBehind = lazy(async () => ({ default: (await import('./TalksLeftBehind.tsx')).TalksLeftBehind }))

/** Tells the owner of talks that no longer agree with their event. */
export function ProgrammeNotice({ shown }: { shown: EventView }) {
  const { viewer, event, removed } = shown
  const mayHaveTalks = event.conference ?? (event.sealed && event.series)
  if (!mayHaveTalks || removed || !can(viewer, 'edit', shown)) return null
  return (
    <Suspense>
      <TalksLeftBehind shown={shown} />
    </Suspense>
  )
}
