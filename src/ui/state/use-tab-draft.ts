import { useEffect, useState } from 'react'
import { sameJson } from '../../lib/json.ts'
import { inSession } from '../browser/session-storage.ts'

/** Keeps what is typed for as long as the tab lives, so that a reload or a stray tap loses none of it. */
export function useTabDraft<Draft extends object>(subject: (string | undefined)[], fresh: Draft) {
  // The starting values are in the key, so that a draft never resumes on something that has changed since.
  const [key] = useState(`draft ${JSON.stringify([subject, fresh])}`)
  const [stored] = useState(() => inSession((storage) => JSON.parse(storage.getItem(key) ?? 'null') as Draft | null))
  const [draft, setDraft] = useState(stored ?? fresh)
  const [resumed, setResumed] = useState(!!stored)
  const untouched = sameJson(draft, fresh)
  useEffect(() => {
    inSession((storage) => (untouched ? storage.removeItem(key) : storage.setItem(key, JSON.stringify(draft))))
  }, [key, draft, untouched])
  return {
    draft,
    resumed,
    change: (fields: Partial<Draft>) => setDraft((latest) => ({ ...latest, ...fields })),
    forget: () => inSession((storage) => storage.removeItem(key)),
    startOver: () => {
      setDraft(fresh)
      setResumed(false)
    },
  }
}
