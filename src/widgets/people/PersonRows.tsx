import type { ReactNode } from 'react'
import { profilePath } from '../../domain/records/paths.ts'
import { Row } from '../../ui/layout/Rows.tsx'
import styles from './PersonRows.module.css'
import { PersonAvatar } from './People.tsx'
import { usePerson } from './use-person.ts'

/** A line in `Rows` that leads to their profile, unless given something else to do. */
export function PersonRow({ did, note, onClick }: { did: string; note?: string; onClick?: () => void }) {
  const { name, mention } = usePerson(did)
  const action = onClick ? { onClick } : { to: profilePath(did) }
  return (
    <Row
      picture={<PersonAvatar did={did} />}
      label={name}
      detail={[mention, note].filter(Boolean).join(' · ')}
      {...action}
    />
  )
}

export function PersonHeader({
  did,
  heading: Heading,
  children,
}: {
  did: string
  heading: 'h1' | 'h2'
  children?: ReactNode
}) {
  const { name, mention } = usePerson(did)
  return (
    <div className={styles.header}>
      <PersonAvatar did={did} size="large" />
      <div>
        <Heading dir="auto">{name}</Heading>
        <p className="muted">{mention}</p>
      </div>
      {children}
    </div>
  )
}

/** Someone in a list, with pills under their name and buttons beside it. */
export function PersonLine({ did, marks, children }: { did: string; marks?: ReactNode; children?: ReactNode }) {
  const { name, mention } = usePerson(did)
  return (
    <li className={styles.line}>
      <PersonAvatar did={did} />
      <div>
        <strong dir="auto">{name}</strong>
        <p>
          {mention} {marks}
        </p>
      </div>
      {children}
    </li>
  )
}
