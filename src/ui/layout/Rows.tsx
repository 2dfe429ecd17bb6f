import { ChevronRight, type LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { outward } from '../controls/Button.tsx'
import { Link } from '../controls/Link.tsx'
import styles from './Rows.module.css'

/** A menu of links and actions, one to a line. */
export function Rows({ children }: { children: ReactNode }) {
  return <ul className={styles.rows}>{children}</ul>
}

type RowProps = {
  label: string
  detail?: string
  danger?: boolean
  /** The sheet that it has opened, which a list could not hold by itself. */
  children?: ReactNode
} & ({ icon: LucideIcon } | { picture: ReactNode }) &
  ({ to: string; leavesApp?: boolean } | { onClick: () => void; opensSheet?: boolean })

export function Row(props: RowProps) {
  const content = (
    <>
      {'icon' in props ? <props.icon /> : props.picture}
      <span className={styles.text}>
        {props.label}
        {props.detail && <small>{props.detail}</small>}
      </span>
    </>
  )
  return (
    <li data-danger={props.danger}>
      {'to' in props ? (
        <Link to={props.to} {...(props.leavesApp && outward)}>
          {content}
          <ChevronRight className="muted" />
        </Link>
      ) : (
        <button type="button" aria-haspopup={props.opensSheet ? 'dialog' : undefined} onClick={props.onClick}>
          {content}
          {props.opensSheet && <ChevronRight className="muted" />}
        </button>
      )}
      {props.children}
    </li>
  )
}
