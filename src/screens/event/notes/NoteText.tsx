import type { ReactNode } from 'react'
import { readFacets } from '../../../domain/event/description.ts'
import { NOTE_LIMITS } from '../../../domain/note/note.ts'
import { profilePath } from '../../../domain/records/paths.ts'
import type { JsonObject } from '../../../lib/json.ts'
import { outward } from '../../../ui/controls/Button.tsx'
import { Link } from '../../../ui/controls/Link.tsx'
import styles from './Notes.module.css'
/** Plain text, in which only what a facet marks is a link. */
export function NoteText({ record }: { record: JsonObject }) {
  // Not trimmed, since facets count from its first byte.
  const text = typeof record.text === 'string' ? record.text.slice(0, NOTE_LIMITS.text) : ''
  if (!text.trim()) return null
  const parts: ReactNode[] = []
  let at = 0
  for (const { start, text: marked, did, uri = '' } of readFacets({ text, facets: record.facets })) {
    if (start < at) continue
    parts.push(
      text.slice(at, start),
      <Link key={start} to={did ? profilePath(did) : uri} {...(!did && outward)}>
        {marked}
      </Link>,
    )
    at = start + marked.length
  }
  return (
    <p className={styles.text} dir="auto">
      {parts}
      {text.slice(at)}
    </p>
  )
}
