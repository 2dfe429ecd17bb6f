import type { ReactNode } from 'react'
import { profilePath } from '../../../domain/records/paths.ts'
import { writeInstant } from '../../../lib/time/instants.ts'
import { dayIn } from '../../../lib/time/zones.ts'
import { useNow } from '../../../ui/browser/environment.ts'
import { Link } from '../../../ui/controls/Link.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import styles from './Notes.module.css'
interface BylineProps {
  did: string
  name: string
  at: number
  /** Pills. */
  children?: ReactNode
}

export function Byline({ did, name, at, children }: BylineProps) {
  const formats = useFormats()
  const isToday = dayIn(at, formats.zone) === dayIn(useNow(), formats.zone)
  return (
    <p className={styles.byline}>
      <Link to={profilePath(did)} dir="auto">
        {name}
      </Link>
      <time dateTime={writeInstant(at)}>{formats.instant(at, isToday ? 'time' : 'shortDayMonth')}</time>
      {children}
    </p>
  )
}
